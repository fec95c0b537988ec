#include <shadelab/core/limits.hpp>
#include <shadelab/io/wavefront/obj_chunk.hpp>

#include <array>
#include <cmath>

namespace shadelab::wavefront {
namespace {

class ChunkParser {
public:
    ChunkParser(ObjChunk& chunk, ObjVertices& vertices)
        : chunk_{chunk}, vertices_{vertices}, seen_{chunk.countsBefore} {
        chunk.faceEnds.reserve(chunk.counts.faces);
        chunk.positions.reserve(3 * chunk.counts.faces);
    }

    void parse(Statement line) {
        const std::string_view keyword = line.word();
        const auto addChange = [&](ObjStateChange::Kind kind, std::string_view text) {
            chunk_.stateChanges.push_back({kind, chunk_.faceEnds.size(), text});
        };
        if (isKeyword(keyword, "f") || isKeyword(keyword, "fo")) {
            face(line);
        } else if (isKeyword(keyword, "v")) {
            position(line);
        } else if (isKeyword(keyword, "vn")) {
            vertices_.normals[seen_.normals++] = lenientVector(line);
        } else if (isKeyword(keyword, "vt")) {
            vertices_.uvs[seen_.uvs++] = glm::vec2{lenientVector(line)};
        } else if (isKeyword(keyword, "s")) {
            addChange(ObjStateChange::Kind::Smoothing, line.word());
        } else if (isKeyword(keyword, "usemtl")) {
            addChange(ObjStateChange::Kind::Material, line.name());
        } else if (isKeyword(keyword, "mtllib")) {
            addChange(ObjStateChange::Kind::Library, {line.cursor(), line.cursor()});
        } else if (!keyword.empty() && !isKeyword(keyword, "g") && !isKeyword(keyword, "o")) {
            chunk_.ignored.add(keyword);
        } else if (constexpr std::string_view mark = "#MRGB "; keyword.empty() && line.rest().starts_with(mark)) {
            chunk_.polypaint.push_back({seen_.positions, trim(line.rest().substr(mark.size()))});
        }
    }

private:
    // A word that is not a number becomes NaN, which is repaired later with the rest of the mesh.
    static glm::vec3 lenientVector(Statement& line) {
        glm::vec3 value{0};
        for (int i = 0; i < 3 && !line.atEnd(); ++i) value[i] = static_cast<float>(line.number().value_or(NAN));
        return value;
    }

    void position(Statement& line) {
        glm::dvec3& position = vertices_.positions[seen_.positions];
        for (int i = 0; i < 3; ++i) {
            Statement before = line;
            const auto number = line.number();
            position[i] = number.value_or(NAN);
            if (std::abs(position[i]) < limits::coordinate) continue;
            if (before.atEnd())
                throw ObjSyntaxError{before.cursor(), fmt::format("a vertex needs x, y and z, and this has {}",
                                                                  counted(std::size_t(i), "number"))};
            if (!number || std::isfinite(*number)) throw notACoordinate(before.word());
            chunk_.notFinite.emplace(seen_.positions, before.word());
        }
        if (!line.atEnd()) { // x, y and z may be followed by a weight, or by a colour with or without alpha
            const std::array color{line.number(), line.number(), line.number()};
            if (color[0] && color[1] && color[2])
                chunk_.colors.emplace_back(seen_.positions, glm::vec3{*color[0], *color[1], *color[2]});
        }
        ++seen_.positions;
    }

    /// Converts an OBJ index to a zero-based one. Positive indices start at 1, and negative ones count back from the
    /// latest item. Returns `noIndex` if it is out of range.
    static Index resolve(long long written, std::size_t seen, std::size_t total) {
        const long long index = written < 0 ? static_cast<long long>(seen) + written : written - 1;
        return index >= 0 && index < static_cast<long long>(total) ? static_cast<Index>(index) : noIndex;
    }

    void optionalIndex(Statement& line, std::vector<Index>& indices, std::size_t seen, std::size_t total) {
        if (!line.skip('/')) return;
        const auto written = line.integer();
        if (!written) return;
        indices.resize(chunk_.positions.size() - 1, noIndex);
        indices.push_back(resolve(*written, seen, total));
        if (indices.back() == noIndex) ++chunk_.danglingIndices;
    }

    void face(Statement& line) {
        const std::size_t start = chunk_.positions.size();
        while (!line.atEnd()) {
            const Statement before = line;
            const auto written = line.integer();
            chunk_.positions.push_back(resolve(written.value_or(0), seen_.positions, vertices_.positions.size()));
            optionalIndex(line, chunk_.uvs, seen_.uvs, vertices_.uvs.size());
            optionalIndex(line, chunk_.normals, seen_.normals, vertices_.normals.size());
            if (chunk_.positions.back() == noIndex || !line.atWordEnd()) badCorner(before, written && line.atWordEnd());
        }
        if (chunk_.positions.size() >= start + 3) {
            chunk_.faceEnds.push_back(static_cast<Index>(chunk_.positions.size()));
            return;
        }
        ++chunk_.shortFaces;
        for (auto* indices : {&chunk_.positions, &chunk_.uvs, &chunk_.normals})
            indices->resize(std::min(indices->size(), start));
    }

    [[noreturn]] void badCorner(Statement line, bool wellFormed) const {
        const std::string_view word = line.word();
        if (!wellFormed)
            throw ObjSyntaxError{
                word.data(),
                fmt::format("'{}' is not a corner of a face; write v, v/vt, v//vn or v/vt/vn", excerpt(word))};
        const bool relative = word.starts_with('-');
        throw ObjSyntaxError{word.data(), fmt::format("the face uses vertex {}, but {} {}, counted from 1",
                                                      excerpt(word.substr(0, word.find('/'))),
                                                      relative ? "before it there are" : "the file has",
                                                      relative ? seen_.positions : vertices_.positions.size())};
    }

    ObjChunk& chunk_;
    ObjVertices& vertices_;
    ObjCounts seen_;
};

} // namespace

ObjSyntaxError notACoordinate(std::string_view word) {
    return {word.data(), fmt::format("'{}' is not a coordinate; a number within {:g} of 0 would be", excerpt(word),
                                     limits::coordinate)};
}

ObjCounts countStatements(std::string_view text) {
    ObjCounts counts;
    while (!text.empty()) {
        const std::string_view keyword = Statement{takeLine(text)}.word();
        counts.faces += isKeyword(keyword, "f") ? 1U : 0U;
        counts.positions += isKeyword(keyword, "v") ? 1U : 0U;
        counts.uvs += isKeyword(keyword, "vt") ? 1U : 0U;
        counts.normals += isKeyword(keyword, "vn") ? 1U : 0U;
    }
    return counts;
}

void parseChunk(ObjChunk& chunk, ObjVertices& vertices) {
    ChunkParser parser{chunk, vertices};
    for (std::string_view text = chunk.text; !text.empty();) parser.parse(Statement{takeLine(text)});
}

} // namespace shadelab::wavefront
