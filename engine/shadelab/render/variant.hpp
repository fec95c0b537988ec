#pragma once

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

#include <array>
#include <memory>
#include <utility>

namespace shadelab::render {

/// Selects a pair of shaders. `Forward` takes its pair from the shading method, and the others from shaders/passes.
enum class PassKind {
    Forward,
    GBuffer,
    DeferredLighting,
    Depth,
    Skybox,
    ShadowCatcher,
    Lines,
    SsaoPrepass,
    Ssao,
    SsaoBlur,
    ToneMap,
    BrdfSamples, ///< samples a BRDF for the lobes of image-based lighting
    BrdfTable,   ///< tabulates a user's BRDF for the ray tracer
    Pick,
    ProbeTerms,
    Plots,
    Count,
};

enum class LightKind { Off, Directional, Point, Spot, SoftSpot };
enum class ShadowKind { None, Single, Cube };
enum class CoverageSource { None, DiffuseAlpha, OpacityAlpha, OpacityGrey };
enum class BumpKind { None, Normals, Heights };

/// A shader variant, or permutation: everything that changes a shader's structure. Its members become the constants of
/// shaders/scene/variant.glsl, which describes them. `Frame` fills in the first group, and `Frame::variantFor` adjusts
/// that and fills in the second for each draw call.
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
    bool environment = false;
    bool ssao = false;
    ToneMap toneMap = ToneMap::Clamp;
    bool hdr = false;
    std::string shownVariable{}; ///< `view.variable`, which is no constant: the forward shaders are rewritten for it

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

/// The part of a variant that a depth-only pass needs.
Variant depthVariant(const Variant& full);

/// The part that a pass needs if it lights nothing, and only tone maps and encodes its output.
Variant outputVariant(const Variant& full, PassKind pass);

/// The variant's vertex and fragment shader, as the driver gets them.
std::pair<glsl::ShaderText, glsl::ShaderText> shaderTexts(const Variant& variant);

/// The name of the uniform that holds a custom reflection's parameter.
std::string parameterUniform(const std::string& parameter);

} // namespace shadelab::render
