#include <shadelab/core/fail.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/io/fbx/objects.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// The polygons that can be drawn, and where each of their corners and faces stands in the file's own count.
class MeshReader {
public:
    MeshReader(const Record& geometry, ModelBuilder& builder)
        : geometry_{geometry}, builder_{builder}, written_{geometry["PolygonVertexIndex"].integers()} {}

    Mesh read() {
        readPolygons();
        if (mesh_.faceCount() == 0) return {};
        mesh_.normals = readLayer<glm::vec3>("LayerElementNormal", "Normals", "NormalsIndex", 3);
        mesh_.uvs = readLayer<glm::vec2>("LayerElementUV", "UV", "UVIndex", 2);
        mesh_.colors = readLayer<glm::vec3>("LayerElementColor", "Colors", "ColorIndex", 4);
        shareEqualValues(mesh_.normals);
        shareEqualValues(mesh_.colors);
        readSlots();
        readSmoothing();
        return std::move(mesh_);
    }

private:
    [[nodiscard]] Index vertexAt(std::size_t corner) const {
        return static_cast<Index>(written_[corner] < 0 ? ~written_[corner] : written_[corner]);
    }

    void readPolygons() {
        const std::vector<double> coordinates = geometry_["Vertices"].reals();
        std::vector<glm::dvec3> positions = largeVector<glm::dvec3>(coordinates.size() / 3);
        for (std::size_t i = 0; i < positions.size(); ++i)
            positions[i] = {coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]};

        reserveLarge(mesh_.positions.indices, written_.size());
        reserveLarge(mesh_.faceStarts, written_.size() / 3 + 1);
        reserveLarge(sources_, written_.size() / 3);
        Index start = 0;
        Index polygons = 0;
        for (Index corner = 0; corner < written_.size(); ++corner) {
            if (vertexAt(corner) >= positions.size())
                fail("a face uses vertex {}, but its mesh has {}", vertexAt(corner), positions.size());
            if (written_[corner] >= 0 && corner + 1 < written_.size()) continue; // a polygon's last index is negated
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

    /// For each corner, the layer's item that applies to it.
    [[nodiscard]] std::vector<Index> itemsOf(const Record& layer) const {
        const std::string_view mapping = layer["MappingInformationType"].text();
        if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") return mesh_.positions.indices;
        std::vector<Index> items(mesh_.cornerCount());
        if (mapping != "ByPolygonVertex" && mapping != "ByPolygon") return items;
        const bool byPolygon = mapping == "ByPolygon";
        for (Index face = 0; face < mesh_.faceCount(); ++face) {
            const Index first = mesh_.faceStarts[face];
            for (Index corner = first; corner < mesh_.faceStarts[face + 1]; ++corner) {
                items[corner] = byPolygon ? sources_[face].polygon : sources_[face].corner + corner - first;
            }
        }
        return items;
    }

    template <class Vector>
    Attribute<Vector> readLayer(std::string_view name, std::string_view valuesName, std::string_view indexName,
                                std::size_t stride) const {
        const Record& layer = geometry_[name];
        const std::vector<double> numbers = layer[valuesName].reals();
        if (numbers.empty()) return {};
        Attribute<Vector> attribute{std::vector<Vector>(numbers.size() / stride), itemsOf(layer)};
        for (std::size_t i = 0; i < attribute.values.size(); ++i) {
            for (int c = 0; c < Vector::length(); ++c)
                attribute.values[i][c] = static_cast<float>(numbers[stride * i + static_cast<std::size_t>(c)]);
        }
        const bool indexed = layer["ReferenceInformationType"].text().starts_with("Index") && layer[indexName];
        const std::vector<std::int32_t> indices = indexed ? layer[indexName].integers() : std::vector<std::int32_t>{};
        for (Index& index : attribute.indices) {
            if (indexed) index = index < indices.size() ? static_cast<Index>(indices[index]) : noIndex;
            if (index >= attribute.values.size()) index = noIndex;
        }
        return attribute;
    }

    // Exporters write a value for every corner. Where those at a vertex are equal, it can stay one vertex.
    void shareEqualValues(Attribute<glm::vec3>& attribute) const {
        std::vector<Index> latest(attribute.empty() ? 0 : mesh_.positions.values.size(), noIndex);
        for (std::size_t corner = 0; corner < attribute.indices.size(); ++corner) {
            Index& index = attribute.indices[corner];
            Index& known = latest[mesh_.positions.indices[corner]];
            if (index == noIndex) continue;
            if (known != noIndex && attribute.values[known] == attribute.values[index]) index = known;
            known = index;
        }
    }

    [[nodiscard]] std::vector<Index> perFace(const Record& layer, std::string_view valuesName) const {
        const std::vector<std::int32_t> values = layer[valuesName].integers();
        const bool allSame = layer["MappingInformationType"].text() == "AllSame";
        std::vector<Index> result(mesh_.faceCount());
        for (Index face = 0; face < mesh_.faceCount(); ++face) {
            const Index item = allSame ? 0 : sources_[face].polygon;
            if (item < values.size()) result[face] = static_cast<Index>(values[item]);
        }
        return result;
    }

    void readSlots() {
        constexpr Index mostSlots = 65536; // -1 and damaged values take the first material
        mesh_.faceSlots = perFace(geometry_["LayerElementMaterial"], "Materials");
        std::ranges::replace_if(
            mesh_.faceSlots, [](Index slot) { return slot >= mostSlots; }, 0);
        if (std::ranges::max(mesh_.faceSlots) == 0) mesh_.faceSlots = {};
    }

    void readSmoothing() {
        const Record& layer = geometry_["LayerElementSmoothing"];
        if (!layer["Smoothing"]) return;
        if (layer["MappingInformationType"].text() != "ByEdge") {
            mesh_.smoothing = Smoothing::Masks;
            mesh_.faceGroups = perFace(layer, "Smoothing");
            return;
        }
        // `Edges` names each edge by one of the corners that it leaves; its other faces are found by its ends.
        const std::vector<std::int32_t> edges = geometry_["Edges"].integers();
        const std::vector<std::int32_t> soft = layer["Smoothing"].integers();
        if (edges.empty()) return;
        std::vector<Index> softAtCorner(written_.size(), noIndex);
        for (std::size_t i = 0; i < std::min(edges.size(), soft.size()); ++i) {
            if (static_cast<Index>(edges[i]) < written_.size())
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

    struct Source {
        Index polygon;
        Index corner;
    };

    const Record& geometry_;
    ModelBuilder& builder_;
    std::vector<std::int32_t> written_;
    std::vector<Source> sources_;
    Mesh mesh_;
};

} // namespace

Mesh readMesh(const Record& geometry, ModelBuilder& builder) {
    return MeshReader{geometry, builder}.read();
}

} // namespace shadelab::fbx
