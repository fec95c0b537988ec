#pragma once

// The table of reflection models (BRDFs). The scene schema, the shaders, the path tracer and the window all read it,
// so a new model is a GLSL function and a row. docs/extending.md has the recipe.

#include <shadelab/scene/render_settings.hpp>

#include <glsl_library.hpp>

#include <span>
#include <string_view>

namespace shadelab {

/// A smoother microfacet lobe would be too near a delta function to evaluate. shaders/scene/brdf.glsl has the same
/// limit.
inline constexpr double minRoughness = 1e-3;

/// The shape of a model's specular term, which tells the path tracer how to importance sample it.
enum class SpecularLobe {
    None,
    Phong,      ///< a power of R·V, whose exponent is the shininess
    BlinnPhong, ///< a power of N·H, whose exponent is the shininess
    Microfacet, ///< centred on the half vector, and as wide as the roughness
    Tabulated,  ///< known only by evaluating the user's GLSL
};

struct ReflectionModel {
    using Function = sl::SlReflectance (*)(sl::SlMaterial material, glm::dvec3 n, glm::dvec3 l, glm::dvec3 v);

    Reflection id;                 ///< equal to the row's index; it need not be a named enumerator
    std::string_view name;         ///< in scene files and modes; empty for `Custom`, which is named by its file
    std::string_view glslFunction; ///< in shaders/shadelab/reflection.glsl
    Function function = nullptr;   ///< the same function as C++; null if it is tabulated or metallic-roughness
    SpecularLobe specularLobe = SpecularLobe::None;
    bool lambertianDiffuse = true; ///< its diffuse term is exactly N·L
    bool usesRoughness = false;
    bool metallicRoughness = false; ///< it is glTF's material, which reads metallic, ior and their maps instead of ks

    [[nodiscard]] bool hasSpecularExponent() const {
        return specularLobe == SpecularLobe::Phong || specularLobe == SpecularLobe::BlinnPhong;
    }

    /// Whether it is Lambert's law and nothing more, so that no view, shininess or roughness changes it.
    [[nodiscard]] bool isLambertian() const { return lambertianDiffuse && specularLobe == SpecularLobe::None; }
};

std::span<const ReflectionModel> reflectionModels();

/// Throws InputError if the table has no such row.
const ReflectionModel& reflectionModel(Reflection id);

} // namespace shadelab
