#include <shadelab/core/text.hpp>
#include <shadelab/program/program_warnings.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::program {
namespace {

/// "a", "a and b", "a, b and c".
std::string listedInWords(std::vector<std::string> items) {
    const std::string last = items.back();
    items.pop_back();
    return items.empty() ? last : fmt::format("{} and {}", fmt::join(items, ", "), last);
}

/// `weights[3]` as `weights[]`, so that an array is named once.
std::string withoutIndices(const std::string& name) {
    std::string bare;
    bool inIndex = false;
    for (const char c : name) {
        inIndex = inIndex && c != ']';
        if (!inIndex) bare += c;
        inIndex = inIndex || c == '[';
    }
    return bare;
}

std::string warningOfMissingInputs(const Bindings& bindings) {
    std::vector<std::string> names;
    std::string example;
    for (const Binding& binding : bindings.inputs) {
        if (binding.reason != Binding::Reason::Missing) continue;
        if (example.empty()) example = binding.input->name;
        const std::string name = withoutIndices(binding.input->name);
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    if (names.empty()) return "";
    return fmt::format("no source was found for {}, so {} 0 (a matrix is the identity); give a source or a value with "
                       "a key such as input.{}",
                       listedInWords(names), names.size() == 1 ? "it is" : "they are", example);
}

std::string warningOfLights(const Bindings& bindings) {
    if (bindings.lightsWithoutSlot.empty()) return "";
    std::vector<std::string> numbers;
    numbers.reserve(bindings.lightsWithoutSlot.size());
    for (const std::size_t light : bindings.lightsWithoutSlot) numbers.push_back(std::to_string(light));
    const bool one = numbers.size() == 1;
    return fmt::format(
        "the program has no slot for {} {}, so {} not drawn; for a fair comparison, set light.{}.enabled=false{}",
        one ? "light" : "lights", listedInWords(numbers), one ? "it is" : "they are", numbers[0],
        one ? "" : " and so on");
}

std::string warningOfIgnoredSettings(const Scene& scene) {
    const RenderSettings& render = scene.render;
    const auto hasGlass = [](const auto& entry) { return entry.second.transmission > 0; };
    std::vector<std::string> ignored;
    for (const auto& [applies, name] :
         {std::pair{render.shadows, "shadows"},
          {render.occlusion, "ambient occlusion"},
          {scene.environment.map != "none", "environment lighting"},
          {std::ranges::any_of(scene.materials, hasGlass), "refraction"},
          {render.exposure != 0, "exposure"},
          {render.toneMap != ToneMap::Clamp, "tone mapping"},
          {render.srgb, "sRGB encoding"},
          {render.interpolation != Interpolation::Perspective, "screen-space interpolation"},
          {scene.view.groups, "the colours of smoothing groups"}}) {
        if (applies) ignored.emplace_back(name);
    }
    if (ignored.empty()) return "";
    return fmt::format("the program's output is the pixel, so it is left to the program to apply {}",
                       listedInWords(ignored));
}

std::string warningOfTerm(const Bindings& bindings, const Scene& scene) {
    if (scene.view.term == Term::All || bindings.feeds("light.N.specular") || bindings.feeds("product.N.specular"))
        return "";
    return "view.term blackens the lights' other colours, and the program does not take a colour for each term";
}

/// These are a model's most visible colours, so a program that leaves them out seems to draw it wrongly.
std::string warningOfUntakenColors(const Bindings& bindings, const Scene& scene) {
    const auto hasMap = [&](const auto& entry) {
        return drawnMaterial(scene, entry.second).maps.diffuse.texture != nullptr;
    };
    std::vector<std::string> untaken;
    if (!bindings.feeds("material.diffuse_map") && std::ranges::any_of(scene.materials, hasMap))
        untaken.emplace_back("diffuse map");
    if (!bindings.feeds("color") && hasVertexColors(scene)) untaken.emplace_back("vertex colours");
    return untaken.empty() ? "" : fmt::format("the program has no input for the model's {}", listedInWords(untaken));
}

void addWarningsOfMaps(const Bindings& bindings, const Scene& scene, std::vector<std::string>& warnings) {
    std::set<std::size_t> roles;
    for (const Binding& binding : bindings.inputs) {
        if (binding.source && binding.source->type() == SourceType::Map) roles.insert(binding.source->row->mapRole);
    }
    if (roles.empty()) return;
    for (const auto& [name, given] : scene.materials) {
        const Material material = drawnMaterial(scene, given);
        for (const std::size_t role : roles) {
            const TextureMap& map = material.maps.*mapRoles.at(role);
            if (!map.texture) continue;
            if (role == NormalRole && isHeightMap(map)) {
                warnings.push_back(
                    fmt::format("material '{}' has a height map, so its normal map is given as flat", excerpt(name)));
            } else if (map.scale != glm::dvec2{1} || map.offset != glm::dvec2{0} || map.rotation != 0) {
                warnings.push_back(
                    fmt::format("the {} map of material '{}' is given without its transform of the texture coordinates",
                                mapRoleNames.at(role), excerpt(name)));
            }
        }
    }
}

/// A spare slot is black, so it cannot carry the scene's ambient light.
std::string warningOfLostAmbient(const Bindings& bindings, const Scene& scene) {
    const bool comesThroughLight = (bindings.feeds("light.N.ambient") || bindings.feeds("product.N.ambient")) &&
                                   !bindings.feeds("light_model.ambient") && !bindings.feeds("product.scene");
    if (!comesThroughLight || !bindings.slotOfLight.empty() || scene.lightModel.ambient == glm::dvec3{0}) return "";
    return "the program takes ambient light only from a light, and has none, so the scene's ambient light is not drawn";
}

void addWarningsOfAbsentLights(const Bindings& bindings, const Scene& scene, std::vector<std::string>& warnings) {
    for (const Binding& binding : bindings.inputs) {
        if (binding.reason != Binding::Reason::Set || !binding.source || !binding.source->light ||
            *binding.source->light < scene.lights.size())
            continue;
        warnings.push_back(fmt::format("input.{} is given a black light, since the scene has no light {}",
                                       binding.input->name, *binding.source->light));
    }
}

/// A key may be meant for the program of another pane.
void addWarningsOfUnknownKeys(const ShaderProgram& program, const Scene& scene, std::vector<std::string>& warnings) {
    for (const auto& entry : scene.inputs) {
        const auto hasIt = [&](const auto& loaded) {
            return std::ranges::count(loaded.second->inputs, entry.first, &Input::name) != 0;
        };
        if (std::ranges::any_of(scene.programs, hasIt)) continue;
        std::vector<std::string> names;
        names.reserve(program.inputs.size());
        for (const Input& input : program.inputs) names.push_back(input.name);
        warnings.push_back(fmt::format("input.{} does nothing, since the program reads no such input; {}",
                                       excerpt(entry.first), suggestion(entry.first, names)));
    }
}

} // namespace

std::vector<std::string> warningsOf(const ShaderProgram& program, const Bindings& bindings, const Scene& scene) {
    std::vector<std::string> warnings{warningOfMissingInputs(bindings),        warningOfLights(bindings),
                                      warningOfIgnoredSettings(scene),         warningOfTerm(bindings, scene),
                                      warningOfUntakenColors(bindings, scene), warningOfLostAmbient(bindings, scene)};
    std::erase(warnings, "");
    addWarningsOfMaps(bindings, scene, warnings);
    addWarningsOfAbsentLights(bindings, scene, warnings);
    addWarningsOfUnknownKeys(program, scene, warnings);
    for (std::string& warning : warnings) warning.insert(0, program.fragment.file().filename().string() + ": ");
    warnings.insert(warnings.begin(), program.warnings.begin(), program.warnings.end());
    return warnings;
}

} // namespace shadelab::program
