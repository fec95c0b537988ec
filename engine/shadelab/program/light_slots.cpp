#include <shadelab/geometry/vectors.hpp>
#include <shadelab/program/distant_light.hpp>
#include <shadelab/program/light_slots.hpp>
#include <shadelab/scene/shown_terms.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::program {
namespace {

/// An axis for a point light. It is a little off, since `acos` of a cosine that is rounded up past 1 is NaN, and all
/// the rays of a distant light would have such a cosine.
glm::dvec3 axisTowards(const glm::dvec3& target) {
    constexpr double tilt = 0.003; // in radians; its cosine is some 70 steps of a float below 1
    const glm::dvec3 axis = normalizeOr(target, {0, 0, -1});
    return glm::normalize(axis + tilt * normalizeOr(glm::cross(axis, glm::dvec3{0, 1, 0}), {1, 0, 0}));
}

/// Gives every key a value that is harmless in a shader that reads it for any kind of light.
Light withSafeKeys(Light light, const Bounds& bounds) {
    constexpr double minCosineGap = 1e-5; // between the two cutoffs; a float resolves a hundred steps of that
    if (light.type == LightType::Directional) {
        light.attenuation = {1, 0, 0};
        light.range.reset();
    }
    if (light.type == LightType::Point) light.direction = axisTowards(bounds.center() - light.position);
    if (light.type != LightType::Spot) {
        light.cutoff = 180;
        light.innerCutoff.reset();
        light.exponent = 0;
    }
    light.exponent = light.exponent.value_or(light.innerCutoff ? 1 : 0);
    const double widestCosine = std::min(std::cos(glm::radians(light.cutoff)) + minCosineGap, 1.0);
    light.innerCutoff = std::min(light.innerCutoff.value_or(light.cutoff), glm::degrees(std::acos(widestCosine)));
    light.cutoff = std::max(light.cutoff, glm::degrees(std::acos(1 - minCosineGap)));
    return light;
}

Light spareLight(const Bounds& bounds) {
    constexpr double radii = 10; // clear of every surface
    const glm::dvec3 black{0};
    const glm::dvec3 direction = -glm::normalize(defaultViewDirection);
    return {.type = LightType::Point,
            .enabled = false,
            .position = bounds.center() - radii * bounds.radius() * direction,
            .direction = direction,
            .ambient = black,
            .diffuse = black,
            .specular = black,
            .intensity = 0};
}

/// If the program takes the light's intensity as an input of its own, the colours must not hold it too.
Light withIntensityApplied(Light light, bool hasIntensityInput) {
    if (hasIntensityInput) return light;
    for (glm::dvec3* color : {&light.ambient, &light.diffuse, &light.specular}) *color *= light.intensity;
    light.intensity = 1;
    return light;
}

bool feedsKeyOfLight(const Bindings& bindings, std::string_view row, std::size_t light) {
    return std::ranges::any_of(
        bindings.inputs, [&](const Binding& binding) { return binding.isFrom(row) && binding.source->light == light; });
}

/// A program that has only one ambient input is given all the ambient light through it. The scene's is added to that of
/// the first light that the program is given, or the lights' to the scene's.
void gatherAmbient(const Bindings& bindings, SourceContext& context) {
    if (bindings.feeds("light_model.ambient") || bindings.feeds("product.scene")) {
        if (bindings.feeds("light.N.ambient") || bindings.feeds("product.N.ambient")) return;
        for (const FedLight& fed : context.lights) context.ambient += fed.light.intensity * fed.light.ambient;
        return;
    }
    std::size_t first = context.lights.size() - 1;
    for (const Binding& binding : bindings.inputs) {
        if (binding.isFrom("light.N.ambient") || binding.isFrom("product.N.ambient"))
            first = std::min(first, binding.source->light.value());
    }
    if (first + 1 < context.lights.size()) context.lights[first].light.ambient += context.ambient;
}

std::string warningOfDistantPoint(std::size_t number, const DistantPoint& point) {
    return fmt::format(
        "light {} is directional, and the program takes it as a point light, but {}. Make it a point light "
        "to compare the program with another mode",
        number, point.caveat);
}

} // namespace

bool isLightOn(const Scene& scene, std::size_t light) {
    return scene.lights.at(light).enabled && scene.view.light.value_or(light) == static_cast<int>(light);
}

std::vector<std::size_t> fillSlots(std::span<const LightSlot> slots, const std::vector<bool>& inUse,
                                   const Scene& scene) {
    std::vector<std::optional<std::size_t>> filled(slots.size());
    const auto fill = [&](const auto& fits) {
        for (std::size_t light = 0; light < scene.lights.size(); ++light) {
            if (!isLightOn(scene, light) || std::ranges::count(filled, std::optional{light}) != 0) continue;
            for (std::size_t slot = 0; slot < slots.size(); ++slot) {
                if (!inUse[slot] || filled[slot] || !fits(slots[slot], scene.lights[light].type)) continue;
                filled[slot] = light;
                break;
            }
        }
    };
    fill([](const LightSlot& slot, LightType type) { return slot.takes(type); });
    fill([](const LightSlot& slot, LightType type) {
        return type == LightType::Directional && slot.takes(LightType::Point);
    });
    // A program that has only spot lights would otherwise stay black. A cone of 180 degrees makes a spot a point light.
    if (std::ranges::all_of(slots, [](const LightSlot& slot) { return slot.kind == LightType::Spot; }))
        fill([](const LightSlot&, LightType) { return true; });

    std::vector<std::size_t> lights;
    lights.reserve(slots.size());
    std::size_t nextSpare = scene.lights.size();
    for (const std::optional<std::size_t>& light : filled) lights.push_back(light ? *light : nextSpare++);
    return lights;
}

SourceContext sourceContextOf(const ShaderProgram& program, const Bindings& bindings, const Scene& scene,
                              std::span<const Light> lights, const Viewpoint& viewpoint, const Bounds& bounds) {
    const ProgramLightSpace space =
        scene.render.lightSpace == ProgramLightSpace::Auto ? program.lightSpace : scene.render.lightSpace;
    const glm::dmat4 programFromWorld = space == ProgramLightSpace::Eye ? viewpoint.eyeFromWorld : glm::dmat4{1};
    const glm::dvec3 toViewer = glm::dmat3{programFromWorld} * glm::normalize(viewpoint.position - viewpoint.target);
    const auto feed = [&](const Light& inWorld, const LightSlot& slot) {
        const bool directional = inWorld.type == LightType::Directional;
        FedLight fed{.light = transformed(withSafeKeys(inWorld, bounds), programFromWorld),
                     .positionW = directional ? 0.0 : 1.0,
                     .typeCode = slot.typeCodes.at(static_cast<std::size_t>(inWorld.type))};
        if (directional) fed.light.position = -fed.light.direction;
        fed.halfVector = normalizeOr(toViewer - fed.light.direction, toViewer);
        return fed;
    };

    const bool showsAmbient = !scene.view.light && !isTermHidden(scene, Term::Ambient);
    const bool showsEmission = !scene.view.light && !isTermHidden(scene, Term::Emission);
    SourceContext context{.scene = &scene,
                          .viewpoint = viewpoint,
                          .ambient = showsAmbient ? scene.lightModel.ambient : glm::dvec3{0},
                          .emission = showsEmission ? 1.0 : 0.0,
                          .lightCounts = bindings.lightCounts,
                          .worldFromLights = glm::inverse(programFromWorld)};
    context.lights.assign(lights.size() + 1,
                          feed(spareLight(bounds), program.slots.empty() ? LightSlot{} : program.slots.back()));
    std::map<std::size_t, glm::dvec3> gains;
    for (const auto& [number, slot] : bindings.slotOfLight) {
        Light light = withIntensityApplied(lights[number], feedsKeyOfLight(bindings, "light.N.intensity", number));
        if (light.type == LightType::Directional && !slot.takes(light.type)) {
            const bool hasColor = feedsKeyOfLight(bindings, "light.N.diffuse", number) ||
                                  feedsKeyOfLight(bindings, "product.N.diffuse", number);
            const DistantPoint point = asDistantPoint(light, slot.falloff, hasColor, bounds);
            light = point.light;
            gains[number] = point.gains;
            if (!point.caveat.empty()) context.warnings.push_back(warningOfDistantPoint(number, point));
        }
        context.lights[number] = feed(light, slot);
    }
    gatherAmbient(bindings, context);
    for (const auto& [number, gain] : gains) {
        Light& light = context.lights[number].light;
        light.ambient *= gain.x;
        light.diffuse *= gain.y;
        light.specular *= gain.z;
    }
    return context;
}

} // namespace shadelab::program
