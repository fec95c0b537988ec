#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/render/blocks.hpp>
#include <shadelab/render/variant.hpp>
#include <shadelab/scene/custom_reflection.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::render {
namespace {

/// `names` are in the order of the enumeration.
template <class Enum>
std::string_view glslFor(Enum value, std::initializer_list<std::string_view> names) {
    return std::data(names)[static_cast<std::size_t>(value)];
}

std::string lightList(const Variant& variant) {
    std::string list;
    for (std::size_t i = 0; i < maxLights; ++i) {
        if (variant.lights.at(i) == LightKind::Off) continue;
        list += fmt::format(
            " X({}, {}, {})", i,
            glslFor(variant.lights.at(i), {"", "slDirectionalLight", "slPointLight", "slSpotLight", "slSoftSpotLight"}),
            glslFor(variant.shadows.at(i), {"noShadow", "singleShadow", "cubeShadow"}));
    }
    return list;
}

std::vector<std::string> definesOf(const Variant& v) {
    const bool colors = v.purpose == Purpose::Color;
    const bool flat = colors && v.shading == Shading::Flat;
    const std::string_view interpolation = v.screenInterpolation ? "noperspective" : "smooth";
    std::vector<std::string> defines{
        "LIGHTS(X)" + lightList(v),
        fmt::format("REFLECTION {}", glslFor(v.reflection, {"slLambert", "slPhong", "slBlinnPhong", "slCookTorrance",
                                                            "slTorranceSparrow", "slOrenNayar", "reflection"})),
        fmt::format("COVERAGE {}", glslFor(v.coverage, {"1.0", "texture(diffuseMap, mapUv(0, uv)).a",
                                                        "texture(opacityMap, mapUv(3, uv)).a",
                                                        "texture(opacityMap, mapUv(3, uv)).r"})),
        fmt::format("INTERPOLATION {}", interpolation),
        fmt::format("LIT_INTERPOLATION {}", flat ? "flat" : interpolation),
    };
    if (v.vertexColor != VertexColor::None) {
        defines.push_back(fmt::format("COLORED_KEYS material.{}",
                                      glslFor(v.vertexColor, {"", "ka", "kd", "ka = material.kd", "ks", "ke"})));
    }
    if (v.custom) defines.emplace_back("CUSTOM_REFLECTION <custom reflection>");

    // The first are tested by #if, the second by GLSL itself.
    for (const auto& [name, on] : std::initializer_list<std::pair<std::string_view, bool>>{
             {"UNLIT", v.shading == Shading::Unlit},
             {"VERTEX_LIT", flat || (colors && v.shading == Shading::Gouraud)},
             {"POLYGON_LIT", flat && !v.lastVertex},
             {"INSTANCED", v.instanced},
             {"DIFFUSE_MAP", v.diffuseMap},
             {"SPECULAR_MAP", v.specularMap},
             {"EMISSIVE_MAP", v.emissiveMap},
             {"NORMAL_MAP", v.bump != BumpKind::None},
             {"HEIGHT_MAP", v.bump == BumpKind::Heights},
             {"CUTOUT", v.cutout},
             {"GLASS", v.glass},
             {"PROBE", v.purpose == Purpose::Probe},
             {"WRITE_SURFACE", v.purpose == Purpose::Probe || v.purpose == Purpose::Surface}}) {
        defines.push_back(fmt::format("{} {:d}", name, on));
    }
    for (const auto& [name, on] :
         std::initializer_list<std::pair<std::string_view, bool>>{{"TWO_SIDED", v.twoSided},
                                                                  {"LOCAL_VIEWER", v.localViewer},
                                                                  {"RENORMALIZE", v.renormalize},
                                                                  {"SRGB", v.srgb}}) {
        defines.push_back(fmt::format("{} {}", name, on));
    }
    return defines;
}

void connect(const gl::Program& program) {
    program.bindBlock("Frame", FrameBinding);
    program.bindBlock("Lights", LightsBinding);
    program.bindBlock("Surface", SurfaceBinding);
    program.bindBlock("Shadows", ShadowsBinding);
    int unit = 0;
    for (const char* sampler :
         {"diffuseMap", "specularMap", "emissiveMap", "opacityMap", "normalMap", "shadowMaps", "litPoints"}) {
        program.set(sampler, unit++);
    }
}

} // namespace

std::pair<glsl::ShaderText, glsl::ShaderText> shaderTexts(const Variant& variant) {
    glsl::PreprocessorOptions options{.defines = definesOf(variant)};
    if (variant.custom) options.aliases["custom reflection"] = {variant.custom->file, variant.custom->glsl};
    const auto text = [&](std::string_view name) {
        return glsl::ShaderText{glsl::preprocess(fmt::format("shader:/programs/{}", name), options)};
    };
    const Purpose purpose = variant.purpose;
    return {text(glslFor(purpose, {"surface.vert", "surface.vert", "surface.vert", "surface.vert", "every_pixel.vert",
                                   "lines.vert", "every_pixel.vert", "every_pixel.vert"})),
            text(glslFor(purpose, {"surface.frag", "surface.frag", "surface.frag", "depth.frag", "relight.frag",
                                   "lines.frag", "terms.frag", "plots.frag"}))};
}

const gl::Program& ProgramCache::use(const Variant& variant) {
    constexpr std::size_t kept = 96;
    auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == variant; });
    if (found == recent_.end()) {
        const auto [vertex, fragment] = shaderTexts(variant);
        auto program = std::make_unique<gl::Program>(vertex, fragment);
        ++compiles_;
        program->use();
        connect(*program);
        if (recent_.size() == kept) recent_.pop_back();
        found = recent_.emplace(recent_.end(), variant, std::move(program));
    }
    std::rotate(recent_.begin(), found, found + 1);
    recent_.front().second->use();
    return *recent_.front().second;
}

} // namespace shadelab::render
