#pragma once

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::render {

/// Which pair of shaders.
enum class PassKind {
    Forward,
    GBuffer,
    ProbeGBuffer,
    Depth,
    DeferredLighting,
    Lines,
    ProbeTerms,
    BrdfSamples,
    BrdfTable,
    Skybox,
    SsaoPrepass,
    Ssao,
    SsaoBlur,
    ToneMap,
    Plots
};

enum class LightKind { Off, Directional, Point, Spot, SoftSpot };
enum class ShadowKind { None, Single, Cube };
enum class CoverageSource { None, DiffuseAlpha, OpacityAlpha, OpacityGrey };
enum class BumpKind { None, Normals, Heights };

/// Everything that changes a shader's structure: the constants of shaders/scene/variant.glsl.
struct Variant {
    PassKind pass = PassKind::Forward;
    Shading shading = Shading::Unlit;
    Reflection reflection = Reflection::Lambert;
    std::shared_ptr<const CustomReflection> custom;
    std::array<LightKind, maxLights> lights{};
    std::array<bool, maxLights> smoothRanges{};
    std::array<ShadowKind, maxLights> shadows{};
    bool lastVertex = false;
    bool screenInterpolation = false;
    bool renormalize = true;
    bool localViewer = false;
    bool srgb = false;
    bool sky = false;
    bool ssao = false;
    ToneMap toneMap = ToneMap::Clamp;
    bool hdr = false;

    bool instanced = false;
    bool twoSided = false;
    VertexColor vertexColor = VertexColor::None;
    bool encodesColors = false;
    bool diffuseMap = false;
    bool specularMap = false;
    bool tintedSpecular = false;
    bool specularTintMap = false;
    bool emissiveMap = false;
    bool roughnessMap = false;
    bool metallicMap = false;
    bool occlusionMap = false;
    bool secondUvs = false;
    bool vertexAlpha = false;
    BumpKind bump = BumpKind::None;
    CoverageSource coverage = CoverageSource::None;
    bool cutout = false;
    bool opaqueTexelsOnly = false;
    bool glass = false;

    bool operator==(const Variant&) const = default;
};

/// What is left of a variant where only depth is drawn.
Variant depthVariant(const Variant& full);

/// The same for a pass that lights nothing, and only puts colours on the screen.
Variant outputVariant(const Variant& full, PassKind pass);

/// The variant's vertex and fragment shader, as the driver gets them.
std::pair<glsl::ShaderText, glsl::ShaderText> shaderTexts(const Variant& variant);

/// What a parameter of a custom reflection is called in the shader.
std::string parameterUniform(const std::string& parameter);

} // namespace shadelab::render
