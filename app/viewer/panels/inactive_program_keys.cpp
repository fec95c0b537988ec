#include "viewer/panels/inactive_program_keys.hpp"

#include "viewer/panels/key_rules.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/bindings.hpp>

#include <algorithm>
#include <optional>

namespace shadelab::viewer {
namespace {

constexpr std::string_view takenByNoInput =
    "No input of your program takes this. Declare a uniform for it, or give one that source in the Inputs tab.";
constexpr std::string_view nothingIsAdded = "Your program's output is the pixel, and nothing is added to it.";

/// Tells which sources the scene's program takes.
class TakenSources {
public:
    /// Nothing if the scene draws no program, or cannot feed it.
    static std::optional<TakenSources> of(const Scene& scene) {
        if (!drawsProgram(scene.render)) return std::nullopt;
        try {
            return TakenSources{program::bindInputs(*program::programOf(scene), scene)};
        } catch (const InputError&) {
            return std::nullopt;
        }
    }

    /// Whether no input takes a row of the table that matches one of the patterns. With `light`, it must be that one's.
    [[nodiscard]] bool noneOf(std::initializer_list<std::string_view> rows,
                              std::optional<std::size_t> light = {}) const {
        return std::ranges::none_of(bindings.inputs, [&](const program::Binding& binding) {
            const auto matches = [&](std::string_view row) { return matchesGlob(binding.source->row->name, row); };
            return binding.source && (!light || binding.source->light == light) && std::ranges::any_of(rows, matches);
        });
    }

    program::Bindings bindings;
};

} // namespace

// A sampler whose map is missing reads as the material's plain value, so it takes that key too.
std::string whyProgramIgnoresMaterialKey(const Scene& scene, const Material& drawn, const MaterialUsage& usage,
                                         std::string_view key) {
    const std::optional<TakenSources> taken = TakenSources::of(scene);
    if (!taken) return {};
    if (key.ends_with("_map")) {
        const bool ignored = taken->noneOf({fmt::format("material.*{}", key)});
        return firstThatHolds(
            key, {{"", ignored, takenByNoInput},
                  {"", !usage.anyMapped, "Its meshes have no texture coordinates, so no map can be applied."}});
    }
    const bool ignoresRoughness = taken->noneOf({"material.*roughness*"});
    return firstThatHolds(
        key, {
                 {"ka", taken->noneOf({"material.ka", "product.N.ambient", "product.scene"}), takenByNoInput},
                 {"kd", taken->noneOf({"material.kd", "product.N.diffuse", "material.diffuse_map", "color"}),
                  takenByNoInput},
                 {"ks", taken->noneOf({"material.ks", "product.N.specular", "material.specular_map"}), takenByNoInput},
                 {"ke", taken->noneOf({"material.ke", "product.scene", "material.emissive_map"}), takenByNoInput},
                 {"shininess", taken->noneOf({"material.shininess"}) && (ignoresRoughness || drawn.roughness),
                  takenByNoInput},
                 {"roughness", ignoresRoughness, takenByNoInput},
                 {"metallic", taken->noneOf({"material.metallic*"}), takenByNoInput},
                 {"ior transmission subsurface absorption frost thin tinted unlit",
                  taken->noneOf({fmt::format("material.{}", key)}), takenByNoInput},
                 {"vertex_color", true, nothingIsAdded},
             });
}

std::string whyProgramIgnoresLightKey(const Scene& scene, std::size_t light, std::string_view key) {
    const std::optional<TakenSources> taken = TakenSources::of(scene);
    if (!taken || scene.render.ground || key == "enabled" || key == "type") return {}; // our shaders light the ground
    const auto noneOf = [&](std::initializer_list<std::string_view> rows) { return taken->noneOf(rows, light); };
    const bool hasSlot = taken->bindings.slotOfLight.contains(light);
    return firstThatHolds(
        key, {
                 {"", std::ranges::count(taken->bindings.lightsWithoutSlot, light) != 0,
                  "Your program has no slot left for this light. Switch another light off, or change this one's type."},
                 {"ambient", hasSlot && noneOf({"*.N.ambient"}), takenByNoInput},
                 {"diffuse", hasSlot && noneOf({"*.N.diffuse"}), takenByNoInput},
                 {"specular", hasSlot && noneOf({"*.N.specular"}), takenByNoInput},
                 {"attenuation", hasSlot && noneOf({"*attenuation"}), takenByNoInput},
                 {"range", hasSlot && noneOf({"*.range"}), takenByNoInput},
                 {"smooth_range", noneOf({"*.smooth_range"}), takenByNoInput},
                 {"cutoff", hasSlot && noneOf({"*cutoff*"}), takenByNoInput},
                 {"inner_cutoff", hasSlot && noneOf({"*inner_cutoff*"}), takenByNoInput},
                 {"exponent", hasSlot && noneOf({"*.exponent"}), takenByNoInput},
             });
}

std::string whyProgramIgnoresEnvironmentKey(const Scene& scene, std::string_view key) {
    const bool isUnseen = drawsProgram(scene.render) && !scene.render.ground && !scene.environment.visible;
    return firstThatHolds(key, {{"map intensity rotate", isUnseen,
                                 "The environment does not light your program. Tick Visible to see it behind."}});
}

std::string whyProgramIgnoresSceneKey(const Scene& scene, std::string_view key) {
    const std::optional<TakenSources> taken = TakenSources::of(scene);
    if (!taken) return {};
    const bool hasNoGround = !scene.render.ground;
    return firstThatHolds(
        key, {
                 {"shadows", hasNoGround, "Your program receives no shadows. Tick Ground to see those that it casts."},
                 {"reflection occlusion occlusion_radius local_viewer interpolation renormalize", hasNoGround,
                  nothingIsAdded},
                 {"exposure tone_map", hasNoGround && !scene.environment.visible, nothingIsAdded},
                 {"normal_matrix", taken->noneOf({"*_normal_matrix"}), takenByNoInput},
                 {"ambient", hasNoGround && taken->noneOf({"*.ambient", "product.scene"}), takenByNoInput},
             });
}

} // namespace shadelab::viewer
