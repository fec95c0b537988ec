#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/bindings.hpp>
#include <shadelab/program/light_slots.hpp>
#include <shadelab/scene/panes.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::program {
namespace {

/// One number stands for all the components of a vector, or for the diagonal of a matrix, as in a GLSL constructor.
/// Three numbers for a `vec4` or a sampler get a fourth of 1.
std::vector<double> componentsFor(const glsl::Type& given, std::vector<double> numbers) {
    const glsl::Type type = given.isOpaque() ? glsl::Type{glsl::Type::Base::Float, 4} : given;
    const std::size_t count = type.components();
    if (numbers.size() == 1) {
        const double number = numbers[0];
        numbers.assign(count, type.isMatrix() ? 0 : number);
        const auto rows = static_cast<std::size_t>(type.rows);
        for (std::size_t i = 0; type.isMatrix() && i < count && i / rows < rows; i += rows + 1) numbers[i] = number;
    }
    if (numbers.size() == 3 && count == 4 && !type.isMatrix()) numbers.push_back(1);
    if (numbers.size() != count)
        fail("it is a {}, so it takes {}, and not {}", spell(given), counted(count, "number"), numbers.size());
    return numbers;
}

/// A text such as `0,5` is a number with a decimal comma for a scalar, and two numbers for anything else.
std::optional<std::vector<double>> numbersIn(const std::string& text, const glsl::Type& type) {
    std::vector<double> numbers;
    for (const std::string& word : type.isScalar() ? std::vector{text} : split(text, ',')) {
        const std::optional<double> number = parseNumber(trim(word));
        if (!number || !std::isfinite(*number)) return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

Binding bindingTo(const Input& input, const InputSetting& setting, Binding::Reason reason,
                  std::optional<std::size_t> slotLight) {
    if (const auto* numbers = std::get_if<std::vector<double>>(&setting))
        return {.input = &input, .reason = reason, .value = componentsFor(input.type, *numbers)};
    const auto& text = std::get<std::string>(setting);
    if (const auto numbers = numbersIn(text, input.type)) return bindingTo(input, *numbers, reason, slotLight);
    const Source source = parseSource(text, slotLight);
    if (!source.canFeed(input)) {
        const bool hasMean = source.type() == SourceType::Color && input.type.isScalar();
        fail("it is a {} {}, which cannot take {}, since that is {}{}", spell(input.type),
             input.isAttribute ? "attribute" : "uniform", source.name(), describe(source.type()),
             hasMean ? fmt::format("; {}.mean is a number", source.name()) : "");
    }
    return {.input = &input, .reason = reason, .source = source};
}

Binding bindingOf(const Input& input, const Scene& scene, std::span<const std::size_t> lightOfSlot) {
    if (const auto set = scene.inputs.find(input.name); set != scene.inputs.end())
        return at("input." + input.name, [&] { return bindingTo(input, set->second, Binding::Reason::Set, {}); });
    if (input.guess) {
        const auto light = input.slot ? std::optional{lightOfSlot[*input.slot]} : std::nullopt;
        return bindingTo(input, *input.guess, Binding::Reason::Guessed, light);
    }
    if (!input.initial.empty()) return bindingTo(input, input.initial, Binding::Reason::Initialiser, {});
    return bindingTo(input, std::vector{input.type.isMatrix() ? 1.0 : 0.0}, Binding::Reason::Missing, {});
}

/// A light that `input` keys name has a slot too, whose kind follows from the keys of the light that they take.
void addSlotsOfSettings(const Scene& scene, Bindings& bindings) {
    std::map<std::size_t, LightSlot> named;
    for (const Binding& binding : bindings.inputs) {
        if (binding.reason != Binding::Reason::Set || !binding.source || !binding.source->light) continue;
        const std::size_t light = *binding.source->light;
        if (light >= scene.lights.size() || !isLightOn(scene, light)) continue;
        LightSlot& slot = named.try_emplace(light, LightSlot{LightType::Directional, {true, true, true}}).first->second;
        if (binding.isFrom("light.N.position")) slot = {LightType::Point, {false, true, true}};
    }
    for (const auto& [light, slot] : named) {
        const auto [entry, isNew] = bindings.slotOfLight.try_emplace(light, slot);
        if (isNew) ++bindings.lightCounts.at(static_cast<std::size_t>(slot.kind));
        if (!isNew && slot.kind == LightType::Point && entry->second.kind == LightType::Directional)
            entry->second = slot;
    }
}

} // namespace

bool Bindings::feeds(std::string_view row) const {
    return std::ranges::any_of(inputs, [&](const Binding& binding) { return binding.isFrom(row); });
}

const std::shared_ptr<const ShaderProgram>& programOf(const Scene& scene) {
    const ProgramFiles files = programFilesOf(scene.render);
    const auto found = scene.programs.find({files.vertex, files.fragment});
    if (found == scene.programs.end())
        fail("the program '{}' is not loaded; call resolveScene first", files.fragment.string());
    return found->second;
}

Bindings bindInputs(const ShaderProgram& program, const Scene& scene) {
    // A slot is gone if the scene has set all of its inputs to something else.
    std::vector<bool> inUse(program.slots.size());
    for (const Input& input : program.inputs) {
        if (input.slot && !scene.inputs.contains(input.name)) inUse[*input.slot] = true;
    }
    const std::vector<std::size_t> lightOfSlot = fillSlots(program.slots, inUse, scene);

    Bindings bindings;
    for (const Input& input : program.inputs) bindings.inputs.push_back(bindingOf(input, scene, lightOfSlot));
    for (std::size_t slot = 0; slot < lightOfSlot.size(); ++slot) {
        if (lightOfSlot[slot] >= scene.lights.size()) continue;
        bindings.slotOfLight[lightOfSlot[slot]] = program.slots[slot];
        ++bindings.lightCounts.at(static_cast<std::size_t>(program.slots[slot].kind));
    }
    addSlotsOfSettings(scene, bindings);
    for (std::size_t light = 0; light < scene.lights.size(); ++light) {
        if (isLightOn(scene, light) && !bindings.slotOfLight.contains(light))
            bindings.lightsWithoutSlot.push_back(light);
    }
    return bindings;
}

void checkInputs(const Scene& scene) {
    const auto check = [](const Scene& drawn) {
        if (drawsProgram(drawn.render)) static_cast<void>(bindInputs(*programOf(drawn), drawn));
    };
    check(scene);
    for (const Pane& pane : scene.panes) {
        if (drawsProgram(paneRender(scene, pane))) check(paneScene(scene, pane));
    }
}

} // namespace shadelab::program
