#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr glm::dvec3 zeroVector{0};

std::optional<Problem> cameraProblem(const Camera& camera) {
    if (camera.position && camera.position == camera.target) {
        return Problem{{"camera", "position"}, "the camera's position and target are the same point"};
    }
    if (camera.up == zeroVector) return Problem{{"camera", "up"}, "the camera's up cannot be [0, 0, 0]"};
    if (camera.nearPlane && *camera.nearPlane <= 0 && camera.projection == Projection::Perspective) {
        return Problem{{"camera", "near"},
                       fmt::format("near cannot be {}; in perspective it is more than 0", *camera.nearPlane)};
    }
    if (camera.nearPlane && camera.farPlane && *camera.nearPlane >= *camera.farPlane) {
        return Problem{{"camera", "far"},
                       fmt::format("far ({}) must be more than near ({})", *camera.farPlane, *camera.nearPlane)};
    }
    return std::nullopt;
}

std::optional<Problem> lightProblem(const Scene& scene) {
    if (scene.lights.size() > maxLights) {
        return Problem{{"light", std::to_string(maxLights)},
                       fmt::format("there are {} lights, and the limit is {}", scene.lights.size(), maxLights)};
    }
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const Light& light = scene.lights[i];
        if (light.type != LightType::Directional && light.attenuation == zeroVector) {
            return Problem{{"light", std::to_string(i), "attenuation"},
                           "attenuation cannot be all zero; [1, 0, 0] is a light that does not fade"};
        }
        if (light.type != LightType::Point && light.direction == zeroVector) {
            return Problem{{"light", std::to_string(i), "direction"}, "a light's direction cannot be [0, 0, 0]"};
        }
    }
    if (scene.view.light && static_cast<std::size_t>(*scene.view.light) >= scene.lights.size()) {
        return Problem{{"view", "light"},
                       fmt::format("there is no light {}: the scene has {}, counted from 0", *scene.view.light,
                                   scene.lights.size())};
    }
    return std::nullopt;
}

std::optional<std::string> materialProblem(const Scene& scene, const Object& object) {
    if (object.material.empty() && object.materialNames.size() != object.model->materials.size())
        return "the model's materials are not named; call resolveScene first";
    for (const std::string& name :
         object.material.empty() ? std::span{object.materialNames} : std::span{&object.material, 1}) {
        if (!scene.materials.contains(name)) return unknownMaterial(scene, name);
    }
    return std::nullopt;
}

std::optional<Problem> objectProblem(const Scene& scene) {
    std::size_t triangles = 0;
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        const Object& object = scene.objects[i];
        const auto problem = [i](const char* key, std::string message) {
            return Problem{{"object", std::to_string(i), key}, std::move(message)};
        };
        if (object.file.empty() == !object.shape) return problem("file", "an object takes either a file or a shape");
        if (object.scale.x == 0 || object.scale.y == 0 || object.scale.z == 0)
            return problem("scale", "scale cannot hold a 0");
        if (!object.model) return problem("file", "the object's model is not loaded; call resolveScene first");
        if (auto message = materialProblem(scene, object)) return problem("material", std::move(*message));
        if (const auto& variants = object.model->variants;
            !object.variant.empty() && std::ranges::count(variants, object.variant) == 0) {
            return problem("variant",
                           fmt::format("there is no variant '{}'; {}", excerpt(object.variant),
                                       variants.empty() ? "the model has none" : suggestion(object.variant, variants)));
        }
        try {
            static_cast<void>(clipOf(object));
            static_cast<void>(posedParts(object));
        } catch (const InputError& error) {
            return problem(object.clip.empty() ? "time" : "clip", error.what());
        }
        triangles += triangleCount(*object.model);
        if (triangles > limits::triangles)
            return problem("file",
                           fmt::format("the scene has over {} triangles, which is the limit", limits::triangles));
    }
    return std::nullopt;
}

/// `Field::set` validates its argument, so writing each value back into a copy of the table checks it.
template <class Table>
void checkRanges(const std::string& location, Table table) {
    at(location, [&] {
        for (const Field& field : fieldsOf(table)) field.set(field.get());
    });
}

template <class Item>
void checkEach(std::string_view table, const std::vector<Item>& items) {
    for (std::size_t i = 0; i < items.size(); ++i) checkRanges(fmt::format("{} {}", table, i), items[i]);
}

} // namespace

std::optional<Problem> findProblem(const Scene& scene) {
    const glm::dvec2 size = scene.render.resolution;
    if (size.x * size.y > limits::picturePixels) {
        return Problem{
            {"render", "resolution"},
            fmt::format("a resolution of {}x{} is past the limit of {} pixels", size.x, size.y, limits::picturePixels)};
    }
    for (const auto& [name, material] : scene.materials) {
        if (!material.back.empty() && !scene.materials.contains(material.back)) {
            return Problem{{"material", name, "back"}, unknownMaterial(scene, material.back)};
        }
    }
    constexpr std::size_t maxPanes = 4;
    if (scene.panes.size() > maxPanes) {
        return Problem{{"pane", std::to_string(maxPanes)},
                       fmt::format("there are {} panes, and the limit is {}", scene.panes.size(), maxPanes)};
    }
    if (const ProgramFiles files = programFilesOf(scene.render);
        drawsProgram(scene.render) && (files.vertex.empty() || files.fragment.empty())) {
        return Problem{{"render", "shading"}, "the shading 'program' needs a vertex_shader and a fragment_shader"};
    }
    if (auto problem = cameraProblem(scene.camera)) return problem;
    if (auto problem = lightProblem(scene)) return problem;
    return objectProblem(scene);
}

void checkScene(const Scene& scene) {
    checkRanges("render", scene.render);
    checkRanges("light_model", scene.lightModel);
    checkRanges("environment", scene.environment);
    checkRanges("trace", scene.trace);
    checkRanges("camera", scene.camera);
    checkRanges("view", scene.view);
    checkEach("light", scene.lights);
    checkEach("object", scene.objects);
    checkEach("pane", scene.panes);
    checkEach("label", scene.labels);
    for (const auto& [name, material] : scene.materials) checkRanges("material " + name, material);
    for (const auto& [name, value] : scene.parameters) {
        if (!glm::all(glm::lessThanEqual(glm::abs(value), glm::dvec3{Range{}.max})))
            fail("reflection: {} is not a number within {:g} of 0", excerpt(name), Range{}.max);
    }
    Scene inputs;
    for (const auto& [name, setting] : scene.inputs) {
        const Value value = std::visit([](const auto& alternative) { return Value{alternative}; }, setting);
        at("input", [&, &key = name] { inputField(inputs, key).set(value); });
    }
    if (const auto problem = findProblem(scene)) fail("{}: {}", fmt::join(problem->key, "."), problem->message);
}

void checkResolved(const Scene& scene) {
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        if (!isModelUpToDate(scene.objects[i]))
            fail("object {}: its file, importer, shape or segments have changed; call resolveScene first", i);
    }
}

} // namespace shadelab
