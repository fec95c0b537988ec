#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::render {

/// Which pair of shaders.
enum class Purpose { Color, Surface, Probe, Depth, Relight, Lines, Terms, Plots };

enum class LightKind { Off, Directional, Point, Spot, SoftSpot };
enum class ShadowKind { None, Single, Cube };
enum class CoverageSource { None, DiffuseAlpha, OpacityAlpha, OpacityGrey };
enum class BumpKind { None, Normals, Heights };

/// Everything that changes a shader's structure. Numbers are uploaded, and never cause a compile.
struct Variant {
    Purpose purpose = Purpose::Color;
    Shading shading = Shading::Unlit;
    Reflection reflection = Reflection::Lambert;
    std::shared_ptr<const CustomReflection> custom;
    std::array<LightKind, maxLights> lights{};
    std::array<ShadowKind, maxLights> shadows{};
    bool lastVertex = false;
    bool screenInterpolation = false;
    bool renormalize = true;
    bool localViewer = false;
    bool srgb = false;

    bool instanced = false;
    bool twoSided = false;
    VertexColor vertexColor = VertexColor::None;
    bool diffuseMap = false;
    bool specularMap = false;
    bool emissiveMap = false;
    BumpKind bump = BumpKind::None;
    CoverageSource coverage = CoverageSource::None;
    bool cutout = false;
    bool glass = false;

    bool operator==(const Variant&) const = default;
};

/// The variant's vertex and fragment shader, as the driver gets them.
std::pair<glsl::ShaderText, glsl::ShaderText> shaderTexts(const Variant& variant);

/// Compiles each variant on first use, and keeps the most recent.
class ProgramCache {
public:
    /// Puts the program in use.
    const gl::Program& use(const Variant& variant);

    [[nodiscard]] std::size_t compiles() const { return compiles_; }

private:
    std::vector<std::pair<Variant, std::unique_ptr<gl::Program>>> recent_;
    std::size_t compiles_ = 0;
};

} // namespace shadelab::render
