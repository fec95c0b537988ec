#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>

namespace shadelab {

ModelMaterial defaultMaterial() {
    constexpr glm::dvec3 clay{0.72, 0.7, 0.66};
    return {.name = "default", .values = {.ka = clay, .kd = clay, .ks = glm::dvec3{0.35}, .shininess = 48}};
}

std::shared_ptr<const Model> shapeModel(Shape shape, int segments) {
    Model model{.materials = {defaultMaterial()}, .shape = std::pair{shape, segments}};
    model.parts.push_back({.geometry = std::make_shared<const Geometry>(makeShape(shape, segments)), .materials = {0}});
    return std::make_shared<const Model>(std::move(model));
}

std::size_t triangleCount(const Model& model) {
    std::size_t count = 0;
    for (const Part& part : model.parts) count += part.geometry->mesh().triangleCount();
    return count;
}

void checkTransform(const Part& part) {
    for (int column = 0; column < 4; ++column) {
        if (!glm::all(glm::lessThan(glm::abs(part.transform[column]), glm::dvec4{limits::coordinate}))) {
            fail("the transform of '{}' holds a number that is not finite or is past {:g}", excerpt(part.name),
                 limits::coordinate);
        }
    }
}

void checkModel(const Model& model) {
    if (model.parts.size() > limits::instances) {
        fail("it has {} parts, and the limit is {}", model.parts.size(), limits::instances);
    }
    if (triangleCount(model) > limits::triangles) {
        fail("it has {} triangles, and the limit is {}", triangleCount(model), limits::triangles);
    }
    for (const Part& part : model.parts) {
        checkTransform(part);
        const auto& slots = part.geometry->mesh().faceSlots;
        if (part.materials.size() <= (slots.empty() ? 0 : std::ranges::max(slots)) ||
            std::ranges::max(part.materials) >= model.materials.size()) {
            fail("'{}' uses a material that the file does not have", excerpt(part.name));
        }
    }
}

} // namespace shadelab
