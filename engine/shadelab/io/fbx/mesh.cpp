#include <shadelab/core/fail.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/io/fbx/mesh.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

template <class Vector>
std::vector<Vector> vectorsOf(const Record& array, std::size_t stride) {
    const std::vector<double> numbers = array.reals();
    std::vector<Vector> values = largeVector<Vector>(numbers.size() / stride);
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (int c = 0; c < Vector::length(); ++c)
            values[i][c] = static_cast<float>(numbers[stride * i + static_cast<std::size_t>(c)]);
    }
    return values;
}

/// The normals take as long to decode as the rest of the mesh, so a large array of them is decoded on another thread.
std::future<std::vector<glm::vec3>> decodeNormalsAsync(const Record& geometry) {
    constexpr std::size_t maxSerialValues = 100'000;
    const Record& normals = geometry["LayerElementNormal"]["Normals"];
    const bool isLarge = normals.array() != nullptr && normals.array()->count > maxSerialValues;
    return std::async(isLarge ? std::launch::async : std::launch::deferred, vectorsOf<glm::vec3>, std::cref(normals),
                      3);
}

} // namespace

Index MeshReader::vertexAt(std::size_t corner) const {
    return static_cast<Index>(polygonVertices_[corner] < 0 ? ~polygonVertices_[corner] : polygonVertices_[corner]);
}

void MeshReader::readPolygons() {
    const std::vector<double> coordinates = geometry_["Vertices"].reals();
    std::vector<glm::dvec3> positions = largeVector<glm::dvec3>(coordinates.size() / 3);
    for (std::size_t i = 0; i < positions.size(); ++i)
        positions[i] = {coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]};

    reserveLarge(mesh_.positions.indices, polygonVertices_.size());
    reserveLarge(mesh_.faceStarts, polygonVertices_.size() / 3 + 1);
    reserveLarge(sources_, polygonVertices_.size() / 3);
    Index start = 0;
    Index polygons = 0;
    for (Index corner = 0; corner < polygonVertices_.size(); ++corner) {
        if (vertexAt(corner) >= positions.size())
            fail("a face uses vertex {}, but its mesh has {}", vertexAt(corner), positions.size());
        if (polygonVertices_[corner] >= 0 && corner + 1 < polygonVertices_.size())
            continue; // not the polygon's last corner
        if (corner >= start + 2) {
            for (Index i = start; i <= corner; ++i) mesh_.positions.indices.push_back(vertexAt(i));
            mesh_.faceStarts.push_back(static_cast<Index>(mesh_.positions.indices.size()));
            sources_.push_back({polygons, start});
        }
        ++polygons;
        start = corner + 1;
    }
    if (polygons > mesh_.faceCount())
        builder_.warn(counted(polygons - mesh_.faceCount(), "face") + " with fewer than 3 corners cannot be drawn");
    setPositions(mesh_, positions);
}

/// For each corner, the index of the layer's element that applies to it, according to the layer's mapping mode.
std::vector<Index> MeshReader::elementIndicesOf(const Record& layer) const {
    const std::string_view mapping = layer["MappingInformationType"].text();
    if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") return mesh_.positions.indices;
    std::vector<Index> elements = largeVector<Index>(mesh_.cornerCount());
    if (mapping != "ByPolygonVertex" && mapping != "ByPolygon") return elements;
    const bool byPolygon = mapping == "ByPolygon";
    for (Index face = 0; face < mesh_.faceCount(); ++face) {
        const Index first = mesh_.faceStarts[face];
        for (Index corner = first; corner < mesh_.faceStarts[face + 1]; ++corner) {
            elements[corner] = byPolygon ? sources_[face].polygon : sources_[face].corner + corner - first;
        }
    }
    return elements;
}

template <class Vector>
Attribute<Vector> MeshReader::readLayer(const Record& layer, std::vector<Vector> values,
                                        std::string_view indexName) const {
    if (values.empty()) return {};
    builder_.chargeBudget(mesh_.cornerCount(), sizeof(Index));
    Attribute<Vector> attribute{std::move(values), elementIndicesOf(layer)};
    const bool indexed = layer["ReferenceInformationType"].text().starts_with("Index") && layer[indexName];
    const std::vector<std::int32_t> indices = indexed ? layer[indexName].integers() : std::vector<std::int32_t>{};
    for (Index& index : attribute.indices) {
        if (indexed) index = index < indices.size() ? static_cast<Index>(indices[index]) : noIndex;
        if (index >= attribute.values.size()) index = noIndex;
    }
    return attribute;
}

// Exporters write a value for every corner, but a vertex whose corners have equal values need not be split. A vertex's
// first value is stored at that vertex's index, so a smooth mesh needs no reindexing later.
void MeshReader::weldEqualValues(Attribute<glm::vec3>& attribute) const {
    if (attribute.empty()) return;
    std::vector<glm::vec3> values = largeVector(mesh_.positions.values.size(), attribute.values[0]);
    std::vector<Index> latest(values.size(), noIndex);
    for (std::size_t corner = 0; corner < attribute.indices.size(); ++corner) {
        Index& index = attribute.indices[corner];
        if (index == noIndex) continue;
        const Index vertex = mesh_.positions.indices[corner];
        Index& current = latest[vertex];
        if (current == noIndex) {
            current = vertex;
            values[current] = attribute.values[index];
        } else if (values[current] != attribute.values[index]) {
            current = static_cast<Index>(values.size());
            values.push_back(attribute.values[index]);
        }
        index = current;
    }
    attribute.values = std::move(values);
}

std::vector<Index> MeshReader::perFace(const Record& layer, std::string_view valuesName) const {
    const std::vector<std::int32_t> values = layer[valuesName].integers();
    const bool allSame = layer["MappingInformationType"].text() == "AllSame";
    std::vector<Index> result(mesh_.faceCount());
    for (Index face = 0; face < mesh_.faceCount(); ++face) {
        const Index element = allSame ? 0 : sources_[face].polygon;
        if (element < values.size()) result[face] = static_cast<Index>(values[element]);
    }
    return result;
}

void MeshReader::readSlots() {
    constexpr Index maxSlots = 65536; // -1 and damaged values take the first material
    mesh_.faceSlots = perFace(geometry_["LayerElementMaterial"], "Materials");
    std::ranges::replace_if(mesh_.faceSlots, [](Index slot) { return slot >= maxSlots; }, 0);
    slots_.resize(std::ranges::max(mesh_.faceSlots) + 1);
    builder_.chargeBudget(slots_.size(), sizeof(Slot));
    for (Index i = 0; i < slots_.size(); ++i) slots_[i].material = i;
    readFaceTextures();
    if (slots_.size() == 1) mesh_.faceSlots = {};
}

void MeshReader::readFaceTextures() {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 6> layers{
        {{"LayerElementTexture", DiffuseRole},
         {"LayerElementSpecularTextures", SpecularRole},
         {"LayerElementEmissiveTextures", EmissiveRole},
         {"LayerElementTransparentTextures", OpacityRole},
         {"LayerElementBumpTextures", NormalRole},
         {"LayerElementNormalMapTextures", NormalRole}}};
    std::array<std::vector<Index>, firstPbrRole> textures;
    for (const auto& [name, role] : layers) {
        const auto assignsTextures = [wanted = name](const Record& layer) {
            return layer.name == wanted && !layer["TextureId"].values.empty() &&
                   layer["MappingInformationType"].text() != "NoMappingInformation";
        };
        const auto layer = std::ranges::find_if(geometry_.children, assignsTextures);
        if (layer != geometry_.children.end()) textures.at(role) = perFace(*layer, "TextureId");
        if (std::ranges::count_if(geometry_.children, assignsTextures) > 1)
            builder_.reportUnsupported("layered textures, beyond the first of each");
    }
    if (std::ranges::all_of(textures, &std::vector<Index>::empty)) return;
    std::map<Slot, Index> slotIndices;
    slots_.clear();
    for (Index face = 0; face < mesh_.faceCount(); ++face) {
        Slot slot{.material = mesh_.faceSlots[face]};
        for (std::size_t role = 0; role < textures.size(); ++role) {
            if (!textures.at(role).empty()) slot.textures.at(role) = textures.at(role)[face];
        }
        mesh_.faceSlots[face] = slotIndices.try_emplace(slot, static_cast<Index>(slots_.size())).first->second;
        if (slotIndices.size() > slots_.size()) slots_.push_back(slot);
    }
}

void MeshReader::readSmoothing() {
    const Record& layer = geometry_["LayerElementSmoothing"];
    if (!layer["Smoothing"]) return;
    if (layer["MappingInformationType"].text() != "ByEdge") {
        mesh_.smoothing = Smoothing::Masks;
        mesh_.faceGroups = perFace(layer, "Smoothing");
        return;
    }
    // `Edges` identifies each edge by its starting corner in just one face. The first pass records the edge under its
    // two vertices, and the second looks it up for every face that shares it.
    const std::vector<std::int32_t> edges = geometry_["Edges"].integers();
    const std::vector<std::int32_t> soft = layer["Smoothing"].integers();
    if (edges.empty()) return;
    std::vector<Index> softAtCorner(polygonVertices_.size(), noIndex);
    for (std::size_t i = 0; i < std::min(edges.size(), soft.size()); ++i) {
        if (static_cast<Index>(edges[i]) < polygonVertices_.size())
            softAtCorner[static_cast<Index>(edges[i])] = soft[i] != 0 ? 1 : 0;
    }
    IndexTable<2> softByEnds{edges.size()};
    mesh_.smoothing = Smoothing::Edges;
    mesh_.softEdges.resize(mesh_.cornerCount());
    for (const bool collecting : {true, false}) {
        for (Index face = 0; face < mesh_.faceCount(); ++face) {
            for (Index corner = mesh_.faceStarts[face]; corner < mesh_.faceStarts[face + 1]; ++corner) {
                const Index own = softAtCorner[sources_[face].corner + corner - mesh_.faceStarts[face]];
                if (collecting && own == noIndex) continue;
                const auto [low, high] = std::minmax(mesh_.positions.indices[corner],
                                                     mesh_.positions.indices[mesh_.nextCorner(face, corner)]);
                mesh_.softEdges[corner] =
                    static_cast<std::uint8_t>(softByEnds.insert({low, high}, collecting ? own : 0));
            }
        }
    }
}

Attribute<glm::vec2> MeshReader::readUvs(std::span<const UvSets> wanted, std::size_t uvChannel) const {
    const Record& firstLayer = geometry_["LayerElementUV"];
    std::map<std::string, const Record*> named;
    for (const Record& layer : geometry_.children) {
        if (layer.name == firstLayer.name) named.emplace(plainText(layer["Name"].text()), &layer);
    }
    // The corners of each slot use the UV set that its material names, so one attribute may combine several sets.
    std::map<const Record*, Attribute<glm::vec2>> sets;
    std::vector<const Attribute<glm::vec2>*> slotSets;
    for (const UvSets& names : wanted) {
        const auto found = uvChannel < names.size() ? named.find(names[uvChannel]) : named.end();
        const Record* layer = found == named.end() ? &firstLayer : found->second;
        if (!sets.contains(layer)) sets[layer] = readLayer(*layer, vectorsOf<glm::vec2>((*layer)["UV"], 2), "UVIndex");
        slotSets.push_back(&sets[layer]);
    }
    if (sets.size() == 1) return std::move(sets.begin()->second);
    Attribute<glm::vec2> joined{.indices = std::vector<Index>(mesh_.cornerCount(), noIndex)};
    std::map<const Attribute<glm::vec2>*, Index> offsets;
    for (const auto& [layer, set] : sets) {
        offsets[&set] = static_cast<Index>(joined.values.size());
        joined.values.insert(joined.values.end(), set.values.begin(), set.values.end());
    }
    for (Index face = 0; face < mesh_.faceCount(); ++face) {
        const Attribute<glm::vec2>* set = slotSets[mesh_.slotOf(face)];
        for (Index corner = mesh_.faceStarts[face]; corner < mesh_.faceStarts[face + 1]; ++corner) {
            if (set->indexAt(corner) != noIndex) joined.indices[corner] = offsets[set] + set->indices[corner];
        }
    }
    return joined;
}

// If there are several UV sets, the file does not say which tangents belong to the normal map's set, so none are read.
void MeshReader::readTangents() {
    if (std::ranges::count(geometry_.children, "LayerElementUV", &Record::name) != 1) return;
    const Record& tangentLayer = geometry_["LayerElementTangent"];
    const Record& binormalLayer = geometry_["LayerElementBinormal"];
    const auto tangents = readLayer(tangentLayer, vectorsOf<glm::vec3>(tangentLayer["Tangents"], 3), "TangentsIndex");
    const auto binormals =
        readLayer(binormalLayer, vectorsOf<glm::vec3>(binormalLayer["Binormals"], 3), "BinormalsIndex");
    Attribute<glm::vec4> all;
    for (Index corner = 0; corner < mesh_.cornerCount(); ++corner) {
        if (std::max({mesh_.normals.indexAt(corner), tangents.indexAt(corner), binormals.indexAt(corner)}) == noIndex)
            return;
        const glm::vec3 bitangent = glm::cross(mesh_.normals.at(corner), tangents.at(corner));
        all.values.emplace_back(tangents.at(corner), glm::dot(bitangent, binormals.at(corner)) < 0 ? -1 : 1);
        all.indices.push_back(corner);
    }
    mesh_.tangents = std::move(all);
}

void MeshReader::reportUnsupported() const {
    const bool hasLevels =
        geometry_["PreviewDivisionLevels"].integer() > 0 || geometry_["RenderDivisionLevels"].integer() > 0;
    if (geometry_["Smoothness"].integer() > 0 && hasLevels) builder_.reportUnsupported("subdivision");
    const std::vector<std::int32_t> holes = geometry_["LayerElementHole"]["Hole"].integers();
    if (std::ranges::count(holes, 0) != std::ssize(holes))
        builder_.reportUnsupported("the holes where faces are marked invisible");
}

MeshReader::MeshReader(const Record& geometry, ModelBuilder& builder)
    : geometry_{geometry}, builder_{builder}, normals_{decodeNormalsAsync(geometry)},
      polygonVertices_{geometry["PolygonVertexIndex"].integers()} {
    builder_.chargeBudget(polygonVertices_.size(), sizeof(Index));
    readPolygons();
    if (mesh_.faceCount() > 0) readSlots();
    if (polygonVertices_.empty() && !mesh_.positions.values.empty())
        builder_.reportUnsupported("meshes that have vertices and no faces");
}

Mesh MeshReader::finish(std::span<const UvSets> wanted, bool normalMapped) {
    mesh_.normals = readLayer(geometry_["LayerElementNormal"], normals_.get(), "NormalsIndex");
    mesh_.uvs = readUvs(wanted, 0);
    if (std::ranges::any_of(wanted, [](const UvSets& names) { return names.size() > 1; }))
        mesh_.secondUvs = readUvs(wanted, 1);
    const Record& colors = geometry_["LayerElementColor"];
    mesh_.colors = readLayer(colors, vectorsOf<glm::vec3>(colors["Colors"], 4), "ColorIndex");
    // Exporters write a white layer for a mesh that nobody has painted.
    if (std::ranges::count(mesh_.colors.values, glm::vec3{1}) == std::ssize(mesh_.colors.values)) mesh_.colors = {};
    if (normalMapped) readTangents();
    weldEqualValues(mesh_.normals);
    weldEqualValues(mesh_.colors);
    readSmoothing();
    reportUnsupported();
    return std::move(mesh_);
}

} // namespace shadelab::fbx
