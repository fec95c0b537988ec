#include "cli/commands.hpp"
#include "cli/console_pipeline.hpp"
#include "cli/json.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/ranges.h>

#include <cmath>

namespace shadelab::cli {
namespace {

using render::Probe;

Json probeJson(const Probe& probe) {
    const auto ifHit = [&](const Json& value) { return probe.hit ? value : Json(nullptr); };
    const auto onSurface = [&](const Json& value) { return probe.isOnSurface() ? value : Json(nullptr); };
    constexpr std::array subjects{"background", "sky", "ground", "object"};
    Json lights = Json::array();
    for (const render::LightTerms& light : probe.lights) {
        lights.push_back({{"n_dot_l", light.nDotL},
                          {"attenuation", light.attenuation},
                          {"spot", light.spot},
                          {"visibility", light.visibility},
                          {"ambient", toJson(light.ambient)},
                          {"diffuse", toJson(light.diffuse)},
                          {"specular", toJson(light.specular)}});
    }
    Json points = Json::array();
    for (const render::ProbeSource& source : probe.sources) {
        points.push_back({{"position", toJson(source.position)},
                          {"normal", toJson(source.normal)},
                          {"color", toJson(source.color)},
                          {"weight", source.weight}});
    }
    return {{"hit", probe.hit},
            {"subject", subjects.at(static_cast<std::size_t>(probe.subject))},
            {"object", ifHit(probe.object)},
            {"material", ifHit(probe.material)},
            {"position", onSurface(toJson(probe.position))},
            {"normal", onSurface(toJson(probe.normal))},
            {"opacity", onSurface(probe.opacity)},
            {"color", toJson(probe.color)},
            {"emission", toJson(probe.emission)},
            {"ambient", toJson(probe.ambient)},
            {"environment", toJson(probe.environmentDiffuse + probe.environmentSpecular)},
            {"indirect", toJson(probe.indirect)},
            {"occlusion", probe.occlusion},
            {"shadow", probe.caughtShadow ? toJson(probe.caughtShadow->factor) : Json(nullptr)},
            {"lights", lights},
            {"lit_points", points}};
}

/// JSON has no number for NaN or infinity, so those are the texts "nan", "inf" and "-inf".
Json componentJson(double component, const glsl::Type& type) {
    if (std::isnan(component)) return "nan";
    if (std::isinf(component)) return component > 0 ? "inf" : "-inf";
    if (type.base == glsl::Type::Base::Bool) return component != 0;
    return type.isInteger() ? Json(static_cast<std::int64_t>(component)) : Json(component);
}

Json valuesJson(std::span<const program::RecordedValue> values) {
    Json rows = Json::array();
    for (const program::RecordedValue& value : values) {
        Json components = Json::array();
        for (const double component : value.components) components.push_back(componentJson(component, value.type));
        rows.push_back({{"file", value.place.file.string()},
                        {"line", value.place.line},
                        {"name", value.name},
                        {"value", value.type.isScalar() ? components[0] : components},
                        {"corner", value.corner ? Json(*value.corner) : Json(nullptr)}});
    }
    return rows;
}

/// The assignments of the user's program. Our own shaders are explained by their terms instead.
std::vector<program::RecordedValue> assignmentsAt(render::Pipeline& pipeline, const Scene& scene,
                                                  const glm::ivec2& pixel) {
    if (!drawsProgram(scene.render)) return {};
    render::ShaderValues found = pipeline.shaderValues(scene, pixel);
    if (found.truncated)
        pipeline.warnings.insert(
            fmt::format("only the first {} values of each vertex and of the pixel are listed", render::maxRecords));
    std::erase_if(found.values, [](const auto& value) { return value.kind != program::Write::Kind::Assignment; });
    return found.values;
}

void printRow(std::string_view label, const glm::dvec3& v, std::string_view note = {}) {
    fmt::print("{:<14}{:9.4f}{:9.4f}{:9.4f}{}{}\n", label, v.x + 0.0, v.y + 0.0, v.z + 0.0, note.empty() ? "" : "   ",
               note);
}

std::string headingOf(const Scene& scene, const Probe& probe) {
    if (!probe.hit) return "The ground";
    return fmt::format("Object {} ({}), material '{}'{}", probe.object,
                       excerpt(objectName(scene.objects[probe.object])), excerpt(probe.material),
                       probe.backFace ? ", a back face" : "");
}

std::string describeToneMapping(const RenderSettings& render) {
    return fmt::format("{}{}{}", render.exposure != 0 ? "exposed and " : "",
                       render.toneMap == ToneMap::Clamp ? "clamped" : "tone mapped",
                       render.srgb ? "; linear, before sRGB encoding" : "");
}

void printProbe(const Scene& scene, const Probe& probe) {
    fmt::print("{}, {}\n\n", headingOf(scene, probe), modeName(scene.render));
    printRow("position", probe.position);
    printRow("N", probe.normal);
    printRow("V", probe.toViewer);
    fmt::print("\n{:<14}{:>9}{:>9}{:>9}\n", "", "red", "green", "blue");
    printRow("emission", probe.emission);
    printRow("ambient", probe.ambient,
             probe.occlusion < 1 ? fmt::format("occlusion leaves {:.3f} open", probe.occlusion) : "");
    const bool traced = isRayTraced(scene.render);
    if (traced) {
        printRow("environment", probe.environmentDiffuse, "straight from the sky and from glowing surfaces");
        printRow("indirect", probe.indirect, "by way of other surfaces");
    } else if (skyOf(scene)) {
        fmt::print("environment:\n");
        printRow("  diffuse", probe.environmentDiffuse);
        printRow("  specular", probe.environmentSpecular);
    }
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        const render::LightTerms& light = probe.lights[i];
        if (!light.enabled) continue;
        fmt::print("light {}: N.L {:.4f}, attenuation {:.4f}, spot {:.4f}{}\n", i, light.nDotL, light.attenuation,
                   light.spot,
                   scene.render.shadows || traced ? fmt::format(", visibility {:.2f}", light.visibility) : "");
        printRow("  ambient", light.ambient);
        printRow("  diffuse", light.diffuse);
        printRow("  specular", light.specular);
    }
    printRow("color", probe.color, "the sum, " + describeToneMapping(scene.render));
    if (probe.opacity < 0.999)
        fmt::print("The surface covers {:.1f}% of the pixel. What is behind it {} in this colour.\n",
                   100 * probe.opacity, !probe.hit || traced ? "is included" : "is not included");
    if (!probe.hit || !shadingMethod(scene.render.shading).isLitInVertexShader()) return;
    fmt::print("\nThe colour comes from light computed at:\n");
    for (const render::ProbeSource& source : probe.sources) {
        printRow(fmt::format("  {:5.1f}%", 100 * source.weight), source.color,
                 fmt::format("at {:.4g} {:.4g} {:.4g}", source.position.x, source.position.y, source.position.z));
    }
}

void printCaughtShadow(const Scene& scene, const Probe& probe, const Probe::CaughtShadow& shadow) {
    fmt::print("The ground, which shows only shadows, {}\n\n", modeName(scene.render));
    printRow("position", probe.position);
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        const render::LightTerms& light = probe.lights[i];
        if (light.enabled) fmt::print("light {}: N.L {:.4f}, visibility {:.2f}\n", i, light.nDotL, light.visibility);
    }
    fmt::print("\n{:<14}{:>9}{:>9}{:>9}\n", "", "red", "green", "blue");
    printRow("shadow", shadow.factor, "the fraction of the light that gets past the objects");
    if (scene.render.transparent) {
        fmt::print("The background is transparent, so the pixel is black with an alpha of {:.4f}.\n", probe.opacity);
        return;
    }
    printRow("environment", shadow.behind, "behind the ground");
    printRow("color", probe.color, "the product, " + describeToneMapping(scene.render));
}

void printAssignments(const Scene& scene, const Probe& probe, std::span<const program::RecordedValue> values) {
    fmt::print("{}, {}\n", headingOf(scene, probe), modeName(scene.render));
    for (std::size_t i = 0; i < values.size(); ++i) {
        const program::RecordedValue& value = values[i];
        if (i == 0 || value.corner != values[i - 1].corner)
            fmt::print("\n{}\n", value.corner ? fmt::format("Corner {} of the triangle", *value.corner) : "The pixel");
        fmt::print("  {}:{:<4} {} = {:.5g}\n", value.place.file.filename().string(), value.place.line, value.name,
                   fmt::join(value.components, " "));
    }
    fmt::print("\n");
    printRow("color", probe.color, "the program's output, clamped");
}

} // namespace

Status runProbe(const app::InputOptions& input, const glm::ivec2& pixel, bool json) {
    const app::Session session{input};
    ConsolePipeline pipeline;
    const Probe probe = pipeline.probe(session.scene, pixel);
    const std::vector<program::RecordedValue> values = assignmentsAt(pipeline, session.scene, pixel);
    if (json) {
        Json object = probeJson(probe);
        object["values"] = valuesJson(values);
        printJson(object);
    } else if (probe.hit && drawsProgram(session.scene.render)) {
        printAssignments(session.scene, probe, values);
    } else if (probe.caughtShadow) {
        printCaughtShadow(session.scene, probe, *probe.caughtShadow);
    } else if (probe.isOnSurface()) {
        printProbe(session.scene, probe);
    } else if (probe.subject == Probe::Subject::Sky) {
        fmt::print("The sky is at pixel {} {}.\n", pixel.x, pixel.y);
        printRow("radiance", probe.environmentDiffuse);
        printRow("color", probe.color, describeToneMapping(session.scene.render));
    } else {
        fmt::print("No object is at pixel {} {}.\n", pixel.x, pixel.y);
        printRow("background", probe.color);
    }
    return Status::Done;
}

} // namespace shadelab::cli
