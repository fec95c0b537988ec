#include <shadelab/core/srgb.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/primitive.hpp>

#include <algorithm>
#include <numeric>

namespace shadelab::gltf {
namespace {

enum Mode : std::size_t { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

/// Unrolls strips, fans and loops into three corners for each triangle. Lines and points repeat their last vertex to
/// fill the three.
std::vector<Index> cornersOf(std::size_t mode, std::vector<Index> indices) {
    if (mode == Triangles) {
        indices.resize(indices.size() / 3 * 3);
        return indices;
    }
    std::vector<Index> corners;
    for (std::size_t i = 0; i < indices.size(); ++i) {
        const std::size_t remaining = indices.size() - i;
        const Index next = indices[(i + 1) % indices.size()];
        const bool startsLine = (mode == Lines && i % 2 == 0) || mode == LineStrip;
        if (mode == Points) corners.insert(corners.end(), 3, indices[i]);
        if (mode == LineLoop || (startsLine && remaining > 1)) corners.insert(corners.end(), {indices[i], next, next});
        if (mode == TriangleStrip && remaining > 2)
            corners.insert(corners.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
        if (mode == TriangleFan && remaining > 2) corners.insert(corners.end(), {next, indices[i + 2], indices[0]});
    }
    return corners;
}

template <class Vector>
std::vector<Vector> vectorsOf(std::span<const float> floats, std::size_t components, std::size_t first = 0) {
    std::vector<Vector> vectors(floats.size() / components);
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        for (int c = 0; c < Vector::length(); ++c)
            vectors[i][c] = floats[i * components + first + static_cast<std::size_t>(c)];
    }
    return vectors;
}

class PrimitiveReader {
public:
    PrimitiveReader(Asset& asset, const Json& json, const PrimitiveContext& context, ModelBuilder& builder)
        : asset_{asset}, json_{json}, attributes_{member(json, "attributes")}, context_{context}, builder_{builder} {}

    RiggedPart read() {
        if (!attributes_.contains("POSITION")) return {};
        vertexCount_ = accessorOf(attributes_, "POSITION").count();
        readCorners();
        if (mesh_.faceCount() == 0) return {};
        const std::vector<glm::vec3> positions = vectorsOf<glm::vec3>(values(attributes_, "POSITION", 3), 3);
        setPositions(mesh_, std::vector<glm::dvec3>{positions.begin(), positions.end()});
        readNormals();
        mesh_.uvs = readUvs(context_.uvSets.empty() ? 0 : context_.uvSets[0]);
        if (context_.uvSets.size() > 1) mesh_.secondUvs = readUvs(context_.uvSets[1]);
        readColors();
        RiggedPart part;
        part.channels = readTargets();
        part.skin = readSkin();
        part.part.geometry = builder_.geometry(std::move(mesh_));
        return part;
    }

private:
    Accessor accessorOf(const Json& set, const std::string& name) {
        if (context_.draco != nullptr && &set == &attributes_ && context_.draco->attributes.contains(name)) {
            const DracoMesh::Values& decoded = context_.draco->attributes.at(name);
            return {decoded.floats, decoded.width};
        }
        return {asset_, integer(set, name)};
    }

    /// An attribute's components at the vertices in use. Empty if the attribute is absent.
    std::vector<float> values(const Json& set, const std::string& name, std::size_t components) {
        if (!set.contains(name)) return {};
        const Accessor accessor = accessorOf(set, name);
        accessor.requireComponents(components, name);
        if (accessor.count() != vertexCount_)
            fail("{} has {} values for {} vertices", name, accessor.count(), vertexCount_);
        // A morph target is charged little here, because `readTarget` keeps only the vertices that it displaces.
        builder_.chargeBudget(usedVertices_.empty() ? vertexCount_ : usedVertices_.size(),
                              &set == &attributes_ ? 2 * components * sizeof(float) : 1);
        return accessor.floats(usedVertices_);
    }

    template <class Vector>
    Attribute<Vector> perVertex(std::vector<Vector> values) const {
        if (values.empty()) return {};
        builder_.chargeBudget(mesh_.cornerCount(), sizeof(Index));
        return {std::move(values), mesh_.positions.indices};
    }

    std::vector<Index> readIndices() {
        if (context_.draco != nullptr) return context_.draco->indices;
        if (json_.contains("indices")) {
            const Accessor accessor{asset_, integer(json_, "indices")};
            builder_.chargeBudget(accessor.count(), 4 * sizeof(Index));
            return accessor.indices();
        }
        builder_.chargeBudget(vertexCount_, 4 * sizeof(Index));
        std::vector<Index> sequence(vertexCount_);
        std::iota(sequence.begin(), sequence.end(), 0);
        return sequence;
    }

    void readCorners() {
        const std::size_t mode = context_.draco != nullptr ? Triangles : integer(json_, "mode", Triangles);
        if (mode > TriangleFan) fail("there is no mode {}", mode);
        std::vector<Index> indices = readIndices();
        if (!indices.empty() && std::ranges::max(indices) >= vertexCount_)
            fail("index {} is out of range: there are {} vertices", std::ranges::max(indices), vertexCount_);
        if (mode == Triangles && indices.size() % 3 != 0)
            builder_.reportUnsupported("vertices that are left over after the last triangle");
        // Many primitives may share one large vertex array, so each keeps only the vertices that it indexes.
        if (indices.size() < vertexCount_) {
            IndexTable<1> remap{indices.size()};
            for (Index& index : indices) {
                const Index newIndex = remap.insert({index}, static_cast<Index>(usedVertices_.size()));
                if (newIndex == usedVertices_.size()) usedVertices_.push_back(index);
                index = newIndex;
            }
        }
        mesh_.primitive = mode == Points     ? Primitive::Points
                          : mode < Triangles ? Primitive::Lines
                                             : Primitive::Polygons;
        mesh_.positions.indices = cornersOf(mode, std::move(indices));
        setTriangleFaces(mesh_);
    }

    void readNormals() {
        mesh_.normals = perVertex(vectorsOf<glm::vec3>(values(attributes_, "NORMAL", 3), 3));
        // The specification says to ignore tangents if there are no normals.
        if (!mesh_.normals.empty() && context_.normalMapped && mesh_.primitive == Primitive::Polygons)
            mesh_.tangents = perVertex(vectorsOf<glm::vec4>(values(attributes_, "TANGENT", 4), 4));
        if (!mesh_.normals.empty()) return;
        mesh_.smoothing = Smoothing::Numbers; // the specification asks for flat shading if there are no normals
        mesh_.faceGroups.resize(mesh_.faceCount());
    }

    Attribute<glm::vec2> readUvs(std::size_t set) {
        std::vector<glm::vec2> uvs = vectorsOf<glm::vec2>(values(attributes_, fmt::format("TEXCOORD_{}", set), 2), 2);
        for (glm::vec2& uv : uvs) uv.y = 1 - uv.y;
        return perVertex(std::move(uvs));
    }

    void readColors() {
        if (!attributes_.contains("COLOR_0")) return;
        const std::size_t components = accessorOf(attributes_, "COLOR_0").components() == 4 ? 4 : 3;
        const std::vector<float> floats = values(attributes_, "COLOR_0", components);
        mesh_.colors = perVertex(vectorsOf<glm::vec3>(floats, components));
        mesh_.linearColors = !hadSrgbColors(json_);
        if (!mesh_.linearColors) {
            for (glm::vec3& color : mesh_.colors.values) color = srgbFromLinear(color);
        }
        if (components == 3) return;
        std::vector<glm::vec1> alphas = vectorsOf<glm::vec1>(floats, components, 3);
        if (std::ranges::count(alphas, glm::vec1{1}) != std::ssize(alphas)) mesh_.alphas = perVertex(std::move(alphas));
    }

    BlendShape readTarget(const Json& target) {
        const std::vector<glm::vec3> positionDeltas = vectorsOf<glm::vec3>(values(target, "POSITION", 3), 3);
        const std::vector<glm::vec3> normalDeltas = vectorsOf<glm::vec3>(values(target, "NORMAL", 3), 3);
        const std::vector<glm::vec3> tangentDeltas =
            mesh_.tangents.empty() ? std::vector<glm::vec3>{} : vectorsOf<glm::vec3>(values(target, "TANGENT", 3), 3);
        if (target.contains("COLOR_0") || target.contains("TEXCOORD_0") || target.contains("TEXCOORD_1"))
            builder_.reportUnsupported("the morphing of colours and texture coordinates");
        BlendShape shape;
        for (Index i = 0; i < std::max({positionDeltas.size(), normalDeltas.size(), tangentDeltas.size()}); ++i) {
            const auto isZero = [i](const std::vector<glm::vec3>& deltas) {
                return deltas.empty() || deltas[i] == glm::vec3{0};
            };
            if (isZero(positionDeltas) && isZero(normalDeltas) && isZero(tangentDeltas)) continue;
            shape.vertices.push_back(i);
            shape.positionDeltas.push_back(positionDeltas.empty() ? glm::vec3{0} : positionDeltas[i]);
            if (!tangentDeltas.empty()) shape.tangentDeltas.push_back(tangentDeltas[i]);
            if (!normalDeltas.empty()) shape.normalDeltas.push_back(normalDeltas[i]);
        }
        builder_.chargeBudget(shape.vertices.size() + 8, 2 * sizeof(glm::vec3));
        return shape;
    }

    std::shared_ptr<const std::vector<BlendChannel>> readTargets() {
        std::vector<BlendChannel> channels;
        for (const Json& target : list(json_, "targets")) channels.push_back({readTarget(target)});
        return channels.empty() ? nullptr : std::make_shared<const std::vector<BlendChannel>>(std::move(channels));
    }

    std::shared_ptr<const Skin> readSkin() {
        constexpr float jointIndexLimit = 0x1p24F; // a float holds every integer up to this exactly
        std::vector<Influence> influences;
        for (int set = 0; context_.joints > 0 && attributes_.contains(fmt::format("JOINTS_{}", set)); ++set) {
            const std::vector<float> joints = values(attributes_, fmt::format("JOINTS_{}", set), 4);
            const std::vector<float> weights = values(attributes_, fmt::format("WEIGHTS_{}", set), 4);
            if (weights.empty()) fail("JOINTS_{0} has no WEIGHTS_{0}", set);
            for (Index i = 0; i < joints.size(); ++i) {
                const bool inRange = joints[i] >= 0 && joints[i] < jointIndexLimit;
                if (weights[i] != 0)
                    influences.push_back({i / 4, inRange ? static_cast<Index>(joints[i]) : noIndex, weights[i]});
            }
        }
        return influences.empty()
                   ? nullptr
                   : std::make_shared<const Skin>(mesh_.positions.values.size(), context_.joints, influences);
    }

    Asset& asset_;
    const Json& json_;
    const Json& attributes_;
    const PrimitiveContext& context_;
    ModelBuilder& builder_;
    std::size_t vertexCount_ = 0;
    std::vector<Index> usedVertices_; ///< each mesh vertex's index in the accessors; empty if all are kept
    Mesh mesh_;
};

} // namespace

RiggedPart readPrimitive(Asset& asset, const Json& json, const PrimitiveContext& context, ModelBuilder& builder) {
    return PrimitiveReader{asset, json, context, builder}.read();
}

} // namespace shadelab::gltf
