#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/nodes.hpp>
#include <shadelab/scene/placement.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

Node nodeOf(const Json& json) {
    const glm::dvec4 rotation = vector(json, "rotation", glm::dvec4{0, 0, 0, 1});
    Node node{.translation = vector(json, "translation", glm::dvec3{0}),
              .orientation = glm::normalize(glm::dquat{rotation.w, rotation.x, rotation.y, rotation.z}),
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
                const std::size_t number = asInteger(child, "children");
                static_cast<void>(asset.item("nodes", number)); // throws if there is no such node
                if (parents[number] != noIndex) fail("its child nodes[{}] has two parents, or is in a cycle", number);
                parents[number] = parent;
            }
        });
    }
    return parents;
}

/// The given nodes and their descendants in depth-first order, so parents come first. Each appears once.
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
        for (std::size_t i = children.size(); i-- > 0;) pending.push_back(asInteger(children[i], "children"));
    }
    return order;
}

// glTF gives a light's intensity in lux or candela. It is divided by pi, because the BRDF of a white Lambertian surface
// is 1 / pi.
Light lightOf(const Json& json) {
    constexpr double maxIntensity = 1e6;
    const std::string type = text(json, "type");
    const glm::dvec3 color = vector(json, "color", glm::dvec3{1});
    Light light{.position = {0, 0, 0},
                .diffuse = color,
                .specular = color,
                .intensity = std::clamp(number(json, "intensity", 1) / glm::pi<double>(), 0.0, maxIntensity)};
    if (type == "directional") return light;
    light.type = type == "spot" ? LightType::Spot : LightType::Point;
    light.attenuation = {0, 0, 1}; // inverse square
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
    constexpr double minFovDegrees = 0.01;
    constexpr double maxFovDegrees = 179;
    const glm::dvec3 position{transform[3]};
    Camera camera{.position = position,
                  .target = position - normalizeOr(transform[2], {0, 0, 1}),
                  .up = normalizeOr(transform[1], {0, 1, 0})};
    camera.fov = std::clamp(glm::degrees(number(member(json, "perspective"), "yfov", glm::radians(camera.fov))),
                            minFovDegrees, maxFovDegrees);
    const bool orthographic = text(json, "type") == "orthographic";
    const Json& projection = member(json, orthographic ? "orthographic" : "perspective");
    if (projection.contains("znear")) camera.nearPlane = number(projection, "znear", 0);
    if (projection.contains("zfar")) camera.farPlane = number(projection, "zfar", 0);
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
    builder.chargeBudget(count, sizeof(Node));
    const std::vector<Index> parents = parentsOf(asset, count);
    std::vector<std::size_t> roots;
    for (std::size_t number = 0; number < count; ++number) {
        if (parents[number] == noIndex) roots.push_back(number);
    }
    NodeTree tree{.indices = std::vector<Index>(count, noIndex), .sceneNodes = descendantsOf(asset, roots, count)};
    for (const std::size_t number : tree.sceneNodes) {
        tree.indices[number] = static_cast<Index>(tree.nodes.size());
        tree.nodes.push_back(within("nodes", number, [&] { return nodeOf(asset.item("nodes", number)); }));
        if (parents[number] != noIndex) tree.nodes.back().parent = tree.indices[parents[number]];
    }
    if (const auto unreached = std::ranges::find(tree.indices, noIndex); unreached != tree.indices.end())
        fail("its nodes form a cycle: nodes[{}], or a node above it, is its own ancestor",
             unreached - tree.indices.begin());
    if (list(asset.root(), "scenes").empty() && !asset.root().contains("scene")) return tree;
    roots.clear();
    for (const Json& root : list(asset.item("scenes", integer(asset.root(), "scene", 0)), "nodes"))
        roots.push_back(asInteger(root, "nodes"));
    tree.sceneNodes = descendantsOf(asset, roots, count);
    return tree;
}

void readAttachments(const Asset& asset, const Json& node, const PlacedNode& placed, Model& model) {
    if (node.contains("camera") && !model.camera)
        model.camera = cameraOf(asset.item("cameras", integer(node, "camera")), placed.fileFromNode);
    const Json& punctual = extension(node, "KHR_lights_punctual");
    if (punctual.is_null() || !placed.visible) return;
    const std::span<const Json> lights = list(extension(asset.root(), "KHR_lights_punctual"), "lights");
    const std::size_t index = integer(punctual, "light");
    if (index >= lights.size()) fail("lights[{}] is out of range: the file has {}", index, lights.size());
    model.expectsOwnLights = true;
    Light light = lightOf(lights[index]);
    applyExtras(lights[index], light);
    // Editors show the node's name. Several nodes can share one light, whose own name is the fallback.
    for (const Json* named : {&lights[index], &node}) {
        const Json& name = member(*named, "name");
        if (name.is_string() && !name.get<std::string>().empty()) light.name = name.get<std::string>();
    }
    model.lights.push_back(transformed(light, placed.fileFromNode));
}

} // namespace shadelab::gltf
