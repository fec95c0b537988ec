#pragma once

// An OBJ file is cut into chunks of whole lines, which are counted and then parsed on all cores.

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/io/wavefront/ignored.hpp>

#include <map>

namespace shadelab::wavefront {

struct ObjCounts {
    std::size_t positions = 0;
    std::size_t uvs = 0;
    std::size_t normals = 0;
    std::size_t faces = 0;
};

/// The whole file's vertex data. Each chunk fills its own stretch.
struct ObjVertices {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;
};

/// A statement that changes how the following faces are read.
struct ObjEvent {
    enum class Kind { Smoothing, Material, Library };
    Kind kind;
    std::size_t face; ///< the chunk's next face
    std::string_view text;
};

/// One of ZBrush's `#MRGB` comments, which hold eight hexadecimal digits for each vertex: a mask, red, green and blue.
struct PolypaintLine {
    std::size_t verticesBefore;
    std::string_view digits;
};

struct ObjChunk {
    std::string_view text;
    ObjCounts own;
    ObjCounts before; ///< in all earlier chunks

    std::vector<Index> faceEnds;
    std::vector<Index> positions; ///< for each corner
    std::vector<Index> uvs;       ///< these two stop after the last corner that has one
    std::vector<Index> normals;
    std::vector<std::pair<Index, glm::vec3>> colors;
    std::vector<PolypaintLine> polypaint;
    std::map<Index, std::string_view>
        notFinite; ///< each such vertex's offending word, a mistake only if a face uses it
    std::vector<ObjEvent> events;
    IgnoredStatements ignored;
    std::size_t shortFaces = 0;
    std::size_t danglingIndices = 0;
};

/// A mistake, and where in the text it is.
struct ObjMistake : std::runtime_error {
    ObjMistake(const char* where, const std::string& message) : std::runtime_error{message}, place{where} {}
    const char* place;
};

ObjMistake notACoordinate(std::string_view word);

ObjCounts countStatements(std::string_view text);

void parseChunk(ObjChunk& chunk, ObjVertices& vertices);

} // namespace shadelab::wavefront
