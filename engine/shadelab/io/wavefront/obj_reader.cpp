#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/obj_chunk.hpp>
#include <shadelab/io/wavefront/obj_reader.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

namespace shadelab {
namespace {

using namespace wavefront;

std::vector<ObjChunk> cutIntoChunks(std::string_view text) {
    constexpr std::size_t chunkBytes = 1U << 20U;
    std::vector<ObjChunk> chunks;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n', chunkBytes), text.size() - 1) + 1;
        chunks.emplace_back().text = text.substr(0, end);
        text.remove_prefix(end);
    }
    return chunks;
}

void rejectNonFiniteFaces(std::span<ObjChunk> chunks) {
    std::map<Index, std::string_view> words;
    for (ObjChunk& chunk : chunks) words.merge(chunk.notFinite);
    if (words.empty()) return;
    for (const ObjChunk& chunk : chunks) {
        for (const Index vertex : chunk.positions) {
            if (words.contains(vertex)) throw notACoordinate(words.at(vertex));
        }
    }
}

ObjVertices parseChunks(std::span<ObjChunk> chunks, Progress* progress) {
    parallelFor(chunks.size(), [&](std::size_t i) { chunks[i].counts = countStatements(chunks[i].text); });
    ObjCounts total;
    for (ObjChunk& chunk : chunks) {
        chunk.countsBefore = total;
        total = {total.positions + chunk.counts.positions, total.uvs + chunk.counts.uvs,
                 total.normals + chunk.counts.normals, total.faces + chunk.counts.faces};
    }
    if (total.faces > limits::triangles ||
        std::max({total.positions, total.uvs, total.normals}) > 3 * limits::triangles) {
        fail("it has {} faces and {} vertices, and the limit is {} triangles", total.faces, total.positions,
             limits::triangles);
    }
    ObjVertices vertices{largeVector<glm::dvec3>(total.positions), largeVector<glm::vec2>(total.uvs),
                         largeVector<glm::vec3>(total.normals)};
    constexpr double progressStart = 0.1;
    constexpr double progressSpan = 0.7;
    parallelFor(chunks.size(), [&](std::size_t i) {
        report(progress, progressStart + progressSpan * static_cast<double>(i) / static_cast<double>(chunks.size()));
        parseChunk(chunks[i], vertices);
    });
    rejectNonFiniteFaces(chunks);
    return vertices;
}

void appendIndices(std::vector<Index>& all, std::size_t firstCorner, std::vector<Index> chunkIndices,
                   std::size_t corners) {
    if (chunkIndices.empty()) return;
    if (all.empty()) reserveLarge(all, corners);
    all.resize(firstCorner, noIndex);
    all.insert(all.end(), chunkIndices.begin(), chunkIndices.end());
}

void joinFaces(std::span<ObjChunk> chunks, Mesh& mesh) {
    std::size_t corners = 0;
    std::size_t faces = 0;
    for (const ObjChunk& chunk : chunks) {
        corners += chunk.positions.size();
        faces += chunk.faceEnds.size();
    }
    if (faces == 0) fail("it has no faces ('f' lines), so there is nothing to draw");
    if (corners - 2 * faces > limits::triangles)
        fail("it has {} triangles, and the limit is {}", corners - 2 * faces, limits::triangles);
    reserveLarge(mesh.faceStarts, faces + 1);
    for (ObjChunk& chunk : chunks) {
        const Index first = mesh.cornerCount();
        for (const Index end : chunk.faceEnds) mesh.faceStarts.push_back(first + end);
        appendIndices(mesh.positions.indices, first, std::move(chunk.positions), corners);
        appendIndices(mesh.uvs.indices, first, std::move(chunk.uvs), corners);
        appendIndices(mesh.normals.indices, first, std::move(chunk.normals), corners);
    }
    for (auto* indices : {&mesh.uvs.indices, &mesh.normals.indices}) {
        if (!indices->empty()) indices->resize(corners, noIndex);
    }
}

void joinColors(std::span<const ObjChunk> chunks, Mesh& mesh, ModelBuilder& builder) {
    constexpr float maxUnitColor = 2; // any brighter value means that the colours are on a scale of 0..255
    float brightest = 0;
    for (const ObjChunk& chunk : chunks) {
        for (const auto& [vertex, color] : chunk.colors) brightest = std::max({brightest, color.r, color.g, color.b});
    }
    const float scale = brightest > maxUnitColor ? 255 : 1;
    if (scale > 1) builder.repair("vertex colours run up to 255, and were divided by that");
    for (const ObjChunk& chunk : chunks) {
        if (!chunk.colors.empty()) mesh.colors.values.resize(mesh.positions.values.size(), glm::vec3{1});
        for (const auto& [vertex, color] : chunk.colors) mesh.colors.values[vertex] = color / scale;
    }
    if (!mesh.colors.values.empty()) mesh.colors.indices = mesh.positions.indices;
}

/// A block of `#MRGB` lines colours the vertices that come just before it, or else those that follow.
void joinPolypaint(std::span<const ObjChunk> chunks, Mesh& mesh, ModelBuilder& builder) {
    constexpr std::size_t digitsPerVertex = 8;
    std::map<std::size_t, std::vector<glm::vec3>> blocks; // by the number of vertices before them
    for (const ObjChunk& chunk : chunks) {
        for (const auto& [verticesBefore, digits] : chunk.polypaint) {
            for (std::size_t i = 0; i < digits.size(); i += digitsPerVertex) {
                const std::string_view hex = digits.substr(i, digitsPerVertex);
                std::uint32_t packed = 0;
                if (std::from_chars(hex.data(), hex.data() + hex.size(), packed, 16).ptr - hex.data() !=
                    digitsPerVertex)
                    return builder.reportUnsupported("#MRGB colours, since a line of them is damaged");
                blocks[verticesBefore].push_back(glm::vec3{packed >> 16U & 255U, packed >> 8U & 255U, packed & 255U} /
                                                 255.0F);
            }
        }
    }
    if (blocks.empty()) return;
    std::vector<glm::vec3>& colors = mesh.colors.values;
    colors.resize(mesh.positions.values.size(), glm::vec3{1});
    mesh.colors.indices = mesh.positions.indices;
    std::size_t next = 0;
    for (const auto& [verticesBefore, block] : blocks) {
        if (verticesBefore > next + block.size()) next = verticesBefore - block.size();
        for (std::size_t i = 0; i < block.size() && next < colors.size(); ++i) colors[next++] = block[i];
    }
}

/// Replays the `s`, `usemtl` and `mtllib` statements in order, to give each face its smoothing group and material slot.
class FaceStates {
public:
    FaceStates(std::span<const ObjChunk> chunks, Mesh& mesh) : mesh_{mesh} {
        Index first = 0;
        for (const ObjChunk& chunk : chunks) {
            for (const ObjStateChange& change : chunk.stateChanges) {
                fillTo(first + static_cast<Index>(change.face));
                apply(change, chunk.text);
            }
            first += static_cast<Index>(chunk.faceEnds.size());
        }
        fillTo(first);
    }

    std::vector<std::string_view> slotNames; ///< empty for faces before any `usemtl`
    std::vector<std::string_view> libraryLines;

private:
    void apply(const ObjStateChange& change, std::string_view chunkText) {
        if (change.kind == ObjStateChange::Kind::Material) {
            material_ = change.text;
        } else if (change.kind == ObjStateChange::Kind::Library) {
            std::string_view rest = chunkText.substr(static_cast<std::size_t>(change.text.data() - chunkText.data()));
            libraryLines.push_back(trim(takeLine(rest)));
        } else {
            mesh_.smoothing = Smoothing::Numbers;
            const std::string word = lowerCase(change.text);
            const auto number = parseNumber(word);
            const std::string key = number ? fmt::format("{}", *number) : word;
            const bool off = number == 0.0 || word.empty() || word == "off" || word == "null";
            group_ = off ? 0 : groups_.try_emplace(key, static_cast<Index>(groups_.size() + 1)).first->second;
        }
    }

    void fillTo(Index end) {
        if (end == filled_) return;
        const auto [slot, isNew] = slots_.try_emplace(material_, static_cast<Index>(slotNames.size()));
        if (isNew) slotNames.push_back(material_);
        const auto extend = [&](std::vector<Index>& perFace, Index value) {
            perFace.resize(filled_, 0);
            perFace.resize(end, value);
        };
        if (slotNames.size() > 1) extend(mesh_.faceSlots, slot->second);
        if (mesh_.smoothing != Smoothing::None) extend(mesh_.faceGroups, group_);
        filled_ = end;
    }

    Mesh& mesh_;
    Index filled_ = 0;
    Index group_ = 0;
    std::string_view material_;
    std::map<std::string, Index> groups_;
    std::map<std::string_view, Index> slots_;
};

/// `mtllib` takes several file names, but a name may also contain spaces. Unless the whole line names an existing file,
/// it is split after each `.mtl`.
std::vector<std::string> libraryNames(std::string_view line, const Path& folder) {
    const std::string singleName{Statement{line}.name()};
    if (singleName.empty()) return {};
    if (findFile(folder, singleName)) return {singleName};
    std::vector<std::string> names;
    std::string pending;
    Statement words{line};
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
        pending += (pending.empty() ? "" : " ") + std::string{word};
        if (lowerCase(unquote(pending)).ends_with(".mtl")) names.emplace_back(unquote(std::exchange(pending, {})));
    }
    return names.empty() || !pending.empty() ? std::vector{singleName} : names;
}

std::vector<Index> readMaterials(const FaceStates& states, ModelBuilder& builder) {
    MaterialLibrary library;
    bool allFound = true;
    std::set<std::string> seen;
    for (const std::string_view line : states.libraryLines) {
        for (const std::string& name : libraryNames(line, builder.file.parent_path())) {
            if (!seen.insert(name).second) continue;
            const auto path = builder.locate(builder.file, name, "material library");
            allFound = allFound && path;
            if (path) library.read(*path, readText(*path), builder.model.warnings);
        }
    }
    builder.model.references = std::move(library.references);
    for (const std::string_view name : states.slotNames) library.queueImages(std::string{name}, builder);
    std::vector<Index> indices;
    std::vector<std::string> undefined;
    for (const std::string_view name : states.slotNames) {
        if (name.empty() || name == "(null)") { // what Blender writes for no material
            indices.push_back(builder.defaultMaterialIndex());
            continue;
        }
        auto material = at(builder.file.string(), [&] { return library.material(std::string{name}, builder); });
        if (!material) undefined.push_back(excerpt(name));
        indices.push_back(
            builder.addMaterial(material.value_or(ModelMaterial{std::string{name}, defaultMaterial().values, {}})));
    }
    if (!undefined.empty() && allFound) {
        constexpr std::size_t maxNamesListed = 10;
        undefined.resize(std::min(undefined.size(), maxNamesListed));
        builder.warn(fmt::format("no material library defines '{}'", fmt::join(undefined, "', '")));
    }
    return indices;
}

void reportWarnings(std::span<const ObjChunk> chunks, std::string_view text, ModelBuilder& builder) {
    IgnoredStatements ignored;
    std::size_t shortFaces = 0;
    std::size_t dangling = 0;
    for (const ObjChunk& chunk : chunks) {
        ignored.add(chunk.ignored);
        shortFaces += chunk.shortFaces;
        dangling += chunk.danglingIndices;
    }
    ignored.warn(builder.file, text, builder.model.warnings);
    if (shortFaces > 0) builder.warn(counted(shortFaces, "face") + " with fewer than 3 corners cannot be drawn");
    if (dangling > 0)
        builder.warn(counted(dangling, "reference") +
                     " to a normal or texture coordinate that the file lacks: passed over");
}

} // namespace

void readObj(std::string bytes, ModelBuilder& builder) {
    std::string text = decodeText(std::move(bytes));
    joinContinuedLines(text);
    std::vector<ObjChunk> chunks = cutIntoChunks(text);
    ObjVertices vertices;
    try {
        vertices = at(builder.file.string(), [&] { return parseChunks(chunks, builder.progress); });
    } catch (const ObjSyntaxError& error) {
        fail("{}:{}: {}", builder.file.string(), lineNumber(text, error.cursor), error.what());
    }

    Mesh mesh;
    at(builder.file.string(), [&] { joinFaces(chunks, mesh); });
    setPositions(mesh, std::exchange(vertices.positions, {}));
    mesh.uvs.values = std::move(vertices.uvs);
    mesh.normals.values = std::move(vertices.normals);
    joinColors(chunks, mesh, builder);
    joinPolypaint(chunks, mesh, builder);
    const FaceStates states{chunks, mesh};
    if (mesh.smoothing != Smoothing::None) mesh.faceGroups.resize(mesh.faceCount(), 0);
    reportWarnings(chunks, text, builder);

    std::vector<Index> materials = readMaterials(states, builder);
    builder.model.parts.push_back(
        {.geometry = at(builder.file.string(), [&] { return builder.geometry(std::move(mesh)); }),
         .materials = std::move(materials)});
}

} // namespace shadelab
