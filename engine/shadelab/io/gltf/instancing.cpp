#include <shadelab/io/gltf/accessor.hpp>
#include <shadelab/io/gltf/instancing.hpp>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab::gltf {

std::vector<glm::dmat4> instancesOf(Asset& asset, const Json& node, ModelBuilder& builder) {
    const Json& attributes = member(extension(node, "EXT_mesh_gpu_instancing"), "attributes");
    if (!attributes.is_object() || attributes.empty()) return {glm::dmat4{1}};
    const std::size_t count = Accessor{asset, integer(attributes, attributes.begin().key())}.count();
    if (count > limits::instances) fail("it has {} instances, and the limit is {}", count, limits::instances);
    builder.chargeBudget(count, sizeof(glm::dmat4));
    if (attributes.contains("_COLOR_0")) builder.reportUnsupported("the colours of instances");

    const auto read = [&](const char* name, std::size_t components) {
        if (!attributes.contains(name)) return std::vector<float>{};
        const Accessor accessor{asset, integer(attributes, name)};
        accessor.requireComponents(components, name);
        if (accessor.count() != count) fail("{} has {} values for {} instances", name, accessor.count(), count);
        return accessor.floats();
    };
    const std::vector<float> translations = read("TRANSLATION", 3);
    const std::vector<float> rotations = read("ROTATION", 4);
    const std::vector<float> scales = read("SCALE", 3);

    std::vector<glm::dmat4> instances(count, glm::dmat4{1});
    for (std::size_t i = 0; i < count; ++i) {
        glm::dmat4& matrix = instances[i];
        if (!translations.empty()) matrix = glm::translate(matrix, glm::dvec3{glm::make_vec3(&translations[3 * i])});
        if (!rotations.empty()) {
            const glm::dvec4 q = glm::make_vec4(&rotations[4 * i]);
            matrix *= glm::mat4_cast(glm::normalize(glm::dquat{q.w, q.x, q.y, q.z}));
        }
        if (!scales.empty()) matrix = glm::scale(matrix, glm::dvec3{glm::make_vec3(&scales[3 * i])});
    }
    return instances;
}

} // namespace shadelab::gltf
