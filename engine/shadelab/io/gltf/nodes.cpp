#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/gltf/nodes.hpp>
#include <shadelab/scene/placement.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

Node nodeOf(const Json& json) {
    const glm::dvec4 turn = vector(json, "rotation", glm::dvec4{0, 0, 0, 1});
    Node node{.translation = vector(json, "translation", glm::dvec3{0}),
              .orientation = glm::normalize(glm::dquat{turn.w, turn.x, turn.y, turn.z}),
              .scale = vector(json, "scale", glm::dvec3{1}),
              .visibility = flag(extension(json, "KHR_node_visibility"), "visible", true) ? 1.0 : 0.0};
    if (json.contains("matrix")) {
        const std::vector<double> matrix = numbers(json, "matrix");
        requireLength(matrix, 16, "matrix");
        node.matrix = glm::make_mat4(matrix.data());
    }
    return node;
}

std::vector<Index> parentsOf(const Asset& asset, std::size_t count) {
    std::vector<Index> parents(count, noIndex);
    for (Index parent = 0; parent < count; ++parent) {
        within("nodes", parent, [&] {
            for (const Json& child : list(asset.item("nodes", parent), "children")) {
                const std::size_t number = asWhole(child, "children");
                static_cast<void>(asset.item("nodes", number));
                if (parents[number] != noIndex) fail("its child nodes[{}] has two parents, or is in a cycle", number);
                parents[number] = parent;
            }
        });
    }
    return parents;
}

/// These nodes and all under them, parents first, each once.
std::vector<std::size_t> descendantsOf(const Asset& asset, std::vector<std::size_t> pending, std::size_t count) {
    std::vector<std::size_t> order;
    std::vector<bool> seen(count);
    for (std::ranges::reverse(pending); !pending.empty();) {
        const std::size_t number = pending.back();
        pending.pop_back();
        const std::span<const Json> children = list(asset.item("nodes", number), "children");
        if (seen[number]) continue;
        seen[number] = true;
        order.push_back(number);
        for (std::size_t i = children.size(); i-- > 0;) pending.push_back(asWhole(children[i], "children"));
    }
    return order;
}

// A light's intensity is in lux or candela, and a white matt surface sends back 1 / pi of what falls on it.
Light lightOf(const Json& json) {
    const std::string type = text(json, "type");
    const glm::dvec3 color = vector(json, "color", glm::dvec3{1});
    Light light{.position = {0, 0, 0},
                .diffuse = color,
                .specular = color,
                .intensity = std::clamp(number(json, "intensity", 1) / glm::pi<double>(), 0.0, 1e6)};
    if (type == "directional") return light;
    light.type = type == "spot" ? LightType::Spot : LightType::Point;
    light.attenuation = {0, 0, 1};
    if (number(json, "range", 0) > 0) light.range = number(json, "range", 0);
    light.smoothRange = light.range.has_value();
    if (type != "spot") return light;
    light.exponent = 2; // the extension squares the ramp between its two cones
    light.cutoff =
        std::clamp(glm::degrees(number(member(json, "spot"), "outerConeAngle", glm::quarter_pi<double>())), 0.0, 90.0);
    light.innerCutoff = std::clamp(glm::degrees(number(member(json, "spot"), "innerConeAngle", 0)), 0.0, light.cutoff);
    return light;
}

Camera cameraOf(const Json& json, const glm::dmat4& transform) {
    const glm::dvec3 position{transform[3]};
    Camera camera{.position = position,
                  .target = position - unitOr(transform[2], {0, 0, 1}),
                  .up = unitOr(transform[1], {0, 1, 0})};
    camera.fov =
        std::clamp(glm::degrees(number(member(json, "perspective"), "yfov", glm::radians(camera.fov))), 0.01, 179.0);
    const bool orthographic = text(json, "type") == "orthographic";
    const Json& lens = member(json, orthographic ? "orthographic" : "perspective");
    if (lens.contains("znear")) camera.nearPlane = number(lens, "znear", 0);
    if (lens.contains("zfar")) camera.farPlane = number(lens, "zfar", 0);
    if (!orthographic) return camera;
    camera.projection = Projection::Orthographic;
    camera.height = 2 * std::abs(number(member(json, "orthographic"), "ymag", 1));
    return camera;
}

} // namespace

Index NodeTree::indexOf(std::size_t number) const {
    if (number >= indices.size()) fail("nodes[{}] is out of range: the file has {}", number, indices.size());
    return indices[number];
}

NodeTree readNodes(const Asset& asset, ModelBuilder& builder) {
    const std::size_t count = list(asset.root(), "nodes").size();
    if (count > limits::instances) fail("it has more nodes than the limit of {}", limits::instances);
    builder.spend(count, sizeof(Node));
    const std::vector<Index> parents = parentsOf(asset, count);
    std::vector<std::size_t> tops;
    for (std::size_t number = 0; number < count; ++number) {
        if (parents[number] == noIndex) tops.push_back(number);
    }
    NodeTree tree{.indices = std::vector<Index>(count, noIndex), .shown = descendantsOf(asset, tops, count)};
    for (const std::size_t number : tree.shown) {
        tree.indices[number] = static_cast<Index>(tree.nodes.size());
        tree.nodes.push_back(within("nodes", number, [&] { return nodeOf(asset.item("nodes", number)); }));
        if (parents[number] != noIndex) tree.nodes.back().parent = tree.indices[parents[number]];
    }
    if (const auto lost = std::ranges::find(tree.indices, noIndex); lost != tree.indices.end())
        fail("its nodes form a cycle: nodes[{}], or a node above it, is its own ancestor", lost - tree.indices.begin());
    if (list(asset.root(), "scenes").empty() && !asset.root().contains("scene")) return tree;
    tops.clear();
    for (const Json& top : list(asset.item("scenes", whole(asset.root(), "scene", 0)), "nodes"))
        tops.push_back(asWhole(top, "nodes"));
    tree.shown = descendantsOf(asset, tops, count);
    return tree;
}

void readAttachments(const Asset& asset, const Json& node, const PlacedNode& placed, Model& model) {
    if (node.contains("camera") && !model.camera)
        model.camera = cameraOf(asset.item("cameras", whole(node, "camera")), placed.fileFromNode);
    const Json& punctual = extension(node, "KHR_lights_punctual");
    if (punctual.is_null() || !placed.visible) return;
    const std::span<const Json> lights = list(extension(asset.root(), "KHR_lights_punctual"), "lights");
    const std::size_t index = whole(punctual, "light");
    if (index >= lights.size()) fail("lights[{}] is out of range: the file has {}", index, lights.size());
    model.meantForItsLights = true;
    model.lights.push_back(transformed(lightOf(lights[index]), placed.fileFromNode));
}

} // namespace shadelab::gltf
