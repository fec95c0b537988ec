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

/// The whole file's vertex data. Each chunk fills its own range.
struct ObjVertices {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;
};

/// A statement that changes how the following faces are read.
struct ObjStateChange {
    enum class Kind { Smoothing, Material, Library };
    Kind kind;
    std::size_t face; ///< the first face that it applies to, counted within the chunk
    std::string_view text;
};

/// One of ZBrush's `#MRGB` comments, which hold eight hexadecimal digits for each vertex: a mask, red, green and blue.
struct PolypaintLine {
    std::size_t verticesBefore;
    std::string_view digits;
};

struct ObjChunk {
    std::string_view text;
    ObjCounts counts;
    ObjCounts countsBefore; ///< in all earlier chunks

    std::vector<Index> faceEnds;
    std::vector<Index> positions; ///< for each corner
    std::vector<Index> uvs;       ///< `uvs` and `normals` end at the last corner that has one
    std::vector<Index> normals;
    std::vector<std::pair<Index, glm::vec3>> colors;
    std::vector<PolypaintLine> polypaint;
    /// The offending word of each vertex that is not finite. Such a vertex is an error only if a face uses it.
    std::map<Index, std::string_view> notFinite;
    std::vector<ObjStateChange> stateChanges;
    IgnoredStatements ignored;
    std::size_t shortFaces = 0;
    std::size_t danglingIndices = 0;
};

/// An error in the file. `cursor` points into the text, and gives the line number.
struct ObjSyntaxError : std::runtime_error {
    ObjSyntaxError(const char* where, const std::string& message) : std::runtime_error{message}, cursor{where} {}
    const char* cursor;
};

ObjSyntaxError notACoordinate(std::string_view word);

ObjCounts countStatements(std::string_view text);

void parseChunk(ObjChunk& chunk, ObjVertices& vertices);

} // namespace shadelab::wavefront
