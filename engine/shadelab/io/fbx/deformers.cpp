#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/deformers.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

constexpr double fullWeightPercent = 100;

/// Added to the number of values that a deformer's record is charged for, so that an empty one has a cost too.
constexpr std::size_t deformerOverhead = 8;

std::vector<const Record*> deformersOf(const Document& document, const Record& geometry, const Record& node) {
    const std::vector<const Record*> own = document.sources(geometry, "Deformer");
    return own.empty() ? document.sources(node, "Deformer") : own;
}

BlendShape shapeOf(const Record& record, std::size_t vertices, ModelBuilder& builder) {
    const std::vector<std::int32_t> indices = record["Indexes"].integers();
    const std::vector<double> deltas = record["Vertices"].reals();
    builder.chargeBudget(deltas.size() + deformerOverhead, sizeof(double));
    if (deltas.size() != 3 * indices.size())
        fail("a blend shape moves {} vertices, but has {} numbers for them", indices.size(), deltas.size());
    BlendShape shape{.fullWeight = fullWeightPercent, .vertices = {indices.begin(), indices.end()}};
    for (std::size_t i = 0; i < indices.size(); ++i) {
        if (shape.vertices[i] >= vertices)
            fail("a blend shape moves vertex {}, but its mesh has {}", indices[i], vertices);
        shape.positionDeltas.emplace_back(deltas[3 * i], deltas[3 * i + 1], deltas[3 * i + 2]);
    }
    return shape;
}

BlendChannel channelOf(const Document& document, const Record& record, std::size_t vertices, ModelBuilder& builder) {
    BlendChannel channel;
    for (const Record* shape : document.sources(record, "Geometry"))
        channel.push_back(shapeOf(*shape, vertices, builder));
    const std::vector<double> weights = record["FullWeights"].reals();
    builder.chargeBudget(weights.size() + deformerOverhead, sizeof(double));
    if (!std::ranges::all_of(weights, [](double weight) { return std::isfinite(weight); }))
        fail("a blend shape has a weight that is not a number");
    // In FullWeights, Blender writes a weight for each of the shape's vertices, instead of one for each shape.
    if (channel.size() == 1 && weights.size() == channel[0].positionDeltas.size() &&
        (weights.size() > 1 || document.isFromBlender())) {
        for (std::size_t i = 0; i < weights.size(); ++i)
            channel[0].positionDeltas[i] *= static_cast<float>(weights[i] / fullWeightPercent);
        return channel;
    }
    for (std::size_t i = 0; i < channel.size(); ++i)
        channel[i].fullWeight =
            i < weights.size() ? weights[i]
                               : fullWeightPercent * static_cast<double>(i + 1) / static_cast<double>(channel.size());
    std::ranges::stable_sort(channel, {}, &BlendShape::fullWeight);
    return channel;
}

std::vector<float> dualQuaternionWeightsOf(const Record& skin, std::size_t vertices) {
    const std::string_view type = skin["SkinningType"].text();
    if (type != "DualQuaternion" && type != "Blend") return {};
    std::vector<float> vertexWeights(vertices, type == "Blend" ? 0.0F : 1.0F);
    if (type != "Blend") return vertexWeights;
    const std::vector<std::int32_t> indices = skin["Indexes"].integers();
    const std::vector<double> weights = skin["BlendWeights"].reals();
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const std::size_t vertex = i < indices.size() ? static_cast<Index>(indices[i]) : i;
        if (vertex < vertices) vertexWeights[vertex] = static_cast<float>(std::clamp(weights[i], 0.0, 1.0));
    }
    return vertexWeights;
}

const Record* skinOf(const Document& document, const Deformable& mesh, ModelBuilder& builder) {
    const Record* skin = nullptr;
    for (const Record* deformer : deformersOf(document, mesh.geometry, mesh.node)) {
        const std::string_view kind = kindOf(*deformer);
        if (kind == "Skin" && skin == nullptr) {
            skin = deformer;
        } else if (kind != "BlendShape") {
            builder.reportUnsupported(kind == "Skin" ? "a mesh's second skin"
                                      : kind == "VertexCacheDeformer"
                                          ? "geometry caches"
                                          : fmt::format("deformers of the kind '{}'", excerpt(kind)));
        }
    }
    return skin;
}

} // namespace

bool isDeformed(const Document& document, const Record& geometry, const Record& node) {
    return geometry["Shape"] || !deformersOf(document, geometry, node).empty();
}

void readBlendShapes(const Document& document, const Deformable& mesh, RiggedPart& part, std::vector<double>& weights,
                     WeightSources& sources, ModelBuilder& builder) {
    std::vector<BlendChannel> channels;
    part.firstWeight = static_cast<Index>(weights.size());
    const auto addWeightSource = [&](const Record& object, std::string_view property) {
        sources.emplace(std::pair{&object, std::string{property}}, static_cast<Index>(weights.size()));
    };
    for (const Record* deformer : deformersOf(document, mesh.geometry, mesh.node)) {
        if (kindOf(*deformer) != "BlendShape") continue;
        for (const Record* channel : document.sources(*deformer, "Deformer")) {
            const Properties properties = document.properties(*channel);
            channels.push_back(channelOf(document, *channel, mesh.vertices, builder));
            addWeightSource(*channel, "DeformPercent");
            weights.push_back(properties.isOwn("DeformPercent") ? properties.number("DeformPercent").value_or(0)
                                                                : (*channel)["DeformPercent"].number());
        }
    }
    // Older files keep each shape inside its mesh, and its weight in a property of the same name.
    const Properties meshProperties = document.properties(mesh.geometry);
    const Properties nodeProperties = document.properties(mesh.node);
    const bool usesLegacyShapes = channels.empty();
    for (const Record& shape : mesh.geometry.children) {
        if (!usesLegacyShapes || shape.name != "Shape") continue;
        channels.push_back({shapeOf(shape, mesh.vertices, builder)});
        addWeightSource(mesh.geometry, shape.text());
        if (&mesh.node != &mesh.geometry) addWeightSource(mesh.node, shape.text());
        weights.push_back(
            meshProperties.number(shape.text()).value_or(nodeProperties.number(shape.text()).value_or(0)));
    }
    if (!channels.empty()) part.channels = std::make_shared<const std::vector<BlendChannel>>(std::move(channels));
}

void readSkin(const Document& document, const Deformable& mesh, const Hierarchy& hierarchy, RiggedPart& part,
              ModelBuilder& builder) {
    const Record* skin = skinOf(document, mesh, builder);
    if (skin == nullptr) return;

    std::vector<Joint> joints;
    std::vector<Influence> influences;
    for (const Record* cluster : document.sources(*skin, "Deformer")) {
        const std::vector<std::int32_t> indices = (*cluster)["Indexes"].integers();
        const std::vector<double> weights = (*cluster)["Weights"].reals();
        const std::vector<double> matrix = (*cluster)["Transform"].reals();
        const std::vector<const Record*> bones = document.sources(*cluster, "Model");
        builder.chargeBudget(indices.size() + weights.size() + matrix.size() + deformerOverhead, sizeof(Influence));
        if (indices.size() != weights.size())
            fail("a skin lists {} vertices for a joint, but {} weights", indices.size(), weights.size());
        if (indices.empty()) continue;
        if (bones.empty() || matrix.size() != 16) {
            builder.reportUnsupported("the pull of joints that the file lacks, or gives no bind pose");
            continue;
        }
        if ((*cluster)["Mode"].text() == "Additive") builder.reportUnsupported("additive skinning");
        for (std::size_t i = 0; i < indices.size(); ++i)
            influences.push_back(
                {static_cast<Index>(indices[i]), static_cast<Index>(joints.size()), static_cast<float>(weights[i])});
        joints.push_back({hierarchy.indices.lower_bound(bones[0])->second, glm::make_mat4(matrix.data())});
    }
    if (joints.empty()) return;
    part.skin = std::make_shared<const Skin>(mesh.vertices, joints.size(), influences,
                                             dualQuaternionWeightsOf(*skin, mesh.vertices));
    part.joints = std::make_shared<const std::vector<Joint>>(std::move(joints));
}

} // namespace shadelab::fbx
