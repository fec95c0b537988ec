#include <shadelab/glsl/globals.hpp>
#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/render/variant.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

namespace shadelab::render {
namespace {

/// The GLSL constant for an enumerator. `names` are in the order of the enumeration.
template <class Enum>
std::string glslFor(Enum value, const std::vector<const char*>& names) {
    return names.at(static_cast<std::size_t>(value));
}

std::map<std::string, std::string> constantsOf(const Variant& v) {
    std::size_t count = maxLights;
    while (count > 1 && v.lights.at(count - 1) == LightKind::Off) --count; // an array cannot be empty
    std::vector<std::string> lights;
    std::vector<std::string> shadows;
    const auto smoothRanges = std::span{v.smoothRanges}.first(count);
    for (std::size_t i = 0; i < count; ++i) {
        lights.push_back(
            glslFor(v.lights.at(i), {"noLight", "directionalLight", "pointLight", "spotLight", "softSpotLight"}));
        shadows.push_back(glslFor(v.shadows.at(i), {"noShadow", "singleShadow", "cubeShadow"}));
    }
    const auto flag = [](bool on) { return on ? "true" : "false"; };
    return {{"maxLights", std::to_string(maxLights)},
            {"lightKinds", fmt::format("int[]({})", fmt::join(lights, ", "))},
            {"smoothRanges", fmt::format("bool[]({})", fmt::join(smoothRanges, ", "))},
            {"shadowKinds", fmt::format("int[]({})", fmt::join(shadows, ", "))},
            {"unlit", flag(!shadingMethod(v.shading).isLit())},
            {"twoSided", flag(v.twoSided)},
            {"localViewer", flag(v.localViewer)},
            {"renormalize", flag(v.renormalize)},
            {"lastVertex", flag(v.lastVertex)},
            {"srgb", flag(v.srgb)},
            {"metallicRoughness", flag(reflectionModel(v.reflection).metallicRoughness)},
            {"customReflection", flag(v.reflection == Reflection::Custom)},
            {"hasEnvironment", flag(v.environment)},
            {"ssao", flag(v.ssao)},
            {"toneMap", glslFor(v.toneMap, {"clampToneMap", "neutralToneMap", "acesToneMap"})},
            {"hdr", flag(v.hdr)},
            {"instanced", flag(v.instanced)},
            {"glass", flag(v.glass)},
            {"vertexColor", glslFor(v.vertexColor, {"noColorMaterial", "ambientMaterial", "diffuseMaterial",
                                                    "ambientAndDiffuseMaterial", "specularMaterial", "emissionMaterial",
                                                    "multipliedMaterial"})},
            {"encodesColors", flag(v.encodesColors)},
            {"hasDiffuseMap", flag(v.diffuseMap)},
            {"hasSpecularMap", flag(v.specularMap)},
            {"tintedSpecular", flag(v.tintedSpecular)},
            {"hasSpecularTintMap", flag(v.specularTintMap)},
            {"hasEmissiveMap", flag(v.emissiveMap)},
            {"hasRoughnessMap", flag(v.roughnessMap)},
            {"hasMetallicMap", flag(v.metallicMap)},
            {"hasOcclusionMap", flag(v.occlusionMap)},
            {"hasSecondUvs", flag(v.secondUvs)},
            {"hasVertexAlpha", flag(v.vertexAlpha)},
            {"bumpKind", glslFor(v.bump, {"noBumps", "normalBumps", "heightBumps"})},
            {"coverageSource", glslFor(v.coverage, {"fullCoverage", "diffuseAlpha", "opacityAlpha", "opacityGrey"})},
            {"cutout", flag(v.cutout)},
            {"opaqueTexelsOnly", flag(v.opaqueTexelsOnly)}};
}

std::vector<std::string> definesOf(const Variant& v) {
    // The metallic-roughness model takes more arguments than the macro passes, so the shader calls it by name.
    const ReflectionModel& model = reflectionModel(v.reflection);
    return {fmt::format("REFLECTION {}", model.metallicRoughness ? "slLambert" : model.glslFunction),
            v.screenInterpolation ? "INTERPOLATION noperspective" : "INTERPOLATION smooth"};
}

/// The stage that evaluates the BRDF, and so needs the text of a user's own.
enum class BrdfStage { None, Vertex, Fragment };

struct ShaderFiles {
    std::string_view vertex;
    std::string_view fragment;
    BrdfStage brdf = BrdfStage::None;
};

ShaderFiles shaderFilesOf(const Variant& variant) {
    constexpr std::string_view mesh = "passes/mesh.vert";
    constexpr std::string_view fullscreen = "passes/fullscreen.vert";
    switch (variant.pass) {
    case PassKind::Forward: {
        const ShadingMethod& method = shadingMethod(variant.shading);
        return {method.vertexShader, method.fragmentShader,
                method.isLitInVertexShader() ? BrdfStage::Vertex : BrdfStage::Fragment};
    }
    case PassKind::GBuffer: return {mesh, "passes/gbuffer.frag"};
    case PassKind::DeferredLighting: return {fullscreen, "passes/deferred_lighting.frag", BrdfStage::Fragment};
    case PassKind::Depth: return {mesh, "passes/depth.frag"};
    case PassKind::Skybox: return {fullscreen, "passes/skybox.frag"};
    case PassKind::ShadowCatcher: return {fullscreen, "passes/shadow_catcher.frag"};
    case PassKind::Lines: return {"passes/lines.vert", "passes/lines.frag"};
    case PassKind::SsaoPrepass: return {mesh, "passes/ssao_prepass.frag"};
    case PassKind::Ssao: return {fullscreen, "passes/ssao.frag"};
    case PassKind::SsaoBlur: return {fullscreen, "passes/ssao_blur.frag"};
    case PassKind::ToneMap: return {fullscreen, "passes/tone_map.frag"};
    case PassKind::BrdfSamples: return {fullscreen, "passes/brdf_samples.frag", BrdfStage::Fragment};
    case PassKind::BrdfTable: return {fullscreen, "passes/brdf_table.frag", BrdfStage::Fragment};
    case PassKind::Pick: return {mesh, "passes/pick.frag"};
    case PassKind::ProbeTerms: return {fullscreen, "passes/probe_terms.frag", BrdfStage::Fragment};
    case PassKind::Plots: return {fullscreen, "passes/plots.frag", BrdfStage::Fragment};
    case PassKind::Count: break;
    }
    throw std::logic_error{"a kind of pass has no shaders"};
}

// A user's file comes last, so that its macros cannot affect our code. It may use any name, so those of its names that
// we also use are given a prefix.
glsl::ShaderText stageText(std::string_view name, const Variant& variant, const CustomReflection* custom) {
    glsl::SourceFile file{Path{"shader:/"} / name, {}};
    file.text = readText(file.path);
    glsl::PreprocessorOptions options{.defines = definesOf(variant)};
    if (custom != nullptr) {
        file.text += "#undef REFLECTION\n#undef INTERPOLATION\n#pragma custom\n#include <custom>\n";
        options.aliases["custom"] = {
            custom->file, custom->glsl + "\nSlReflectance slCustomReflection(SlMaterial sl_m, vec3 sl_n, "
                                         "vec3 sl_l, vec3 sl_v) { return reflection(sl_m, sl_n, sl_l, sl_v); }"};
    }
    glsl::Preprocessed shader = glsl::preprocess(file, options);
    const auto boundary = std::ranges::find(shader.tokens, "#pragma custom", &glsl::SourceToken::text);
    glsl::Tokens users{boundary, shader.tokens.end()};
    shader.tokens = glsl::withConstants({shader.tokens.begin(), boundary}, constantsOf(variant));
    if (custom != nullptr) {
        std::set<std::string> taken = glsl::globalNames(shader.tokens);
        std::erase_if(taken, [](const std::string& own) { return own.starts_with("sl") || own.starts_with("Sl"); });
        for (const ReflectionParameter& parameter : custom->parameters) taken.insert(parameter.name);
        glsl::addPrefix(users, taken, glsl::hiddenPrefix);
        shader.tokens.insert(shader.tokens.end(), users.begin(), users.end());
    }
    return glsl::ShaderText{shader};
}

} // namespace

Variant depthVariant(const Variant& full) {
    return {.pass = PassKind::Depth,
            .instanced = full.instanced,
            .secondUvs = full.secondUvs,
            .vertexAlpha = full.vertexAlpha,
            .coverage = full.coverage,
            .cutout = full.cutout};
}

Variant outputVariant(const Variant& full, PassKind pass) {
    return {.pass = pass, .srgb = full.srgb, .toneMap = full.toneMap, .hdr = full.hdr};
}

std::pair<glsl::ShaderText, glsl::ShaderText> shaderTexts(const Variant& variant) {
    const ShaderFiles files = shaderFilesOf(variant);
    return {stageText(files.vertex, variant, files.brdf == BrdfStage::Vertex ? variant.custom.get() : nullptr),
            stageText(files.fragment, variant, files.brdf == BrdfStage::Fragment ? variant.custom.get() : nullptr)};
}

std::string parameterUniform(const std::string& parameter) {
    return std::string{glsl::hiddenPrefix} + parameter;
}

} // namespace shadelab::render
