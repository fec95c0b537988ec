#include "viewer/panels/input_rows.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

bool nameSuggests(const program::Input& input, std::initializer_list<std::string_view> words) {
    const std::string name = lowerCase(input.name);
    return std::ranges::any_of(words, [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

bool isEditedAsColor(const program::Input& input) {
    const glsl::Type& type = input.type;
    return type.isOpaque() ||
           (type.isFloatingPoint() && !type.isMatrix() && type.rows >= 3 &&
            nameSuggests(input, {"col", "tint", "albedo", "ambient", "diffuse", "specular", "emissi"}));
}

/// The range follows from the starting value, and never from the current one, so that it stays still during a drag.
Slider sliderOfInput(const program::Input& input) {
    constexpr double usualExponent = 128;
    constexpr double usualCount = 8;
    const double start = startingValueOf(input).front();
    const double usual = nameSuggests(input, {"shin", "expon", "power"}) ? usualExponent
                         : input.type.isInteger()                        ? usualCount
                                                                         : 1;
    const double reach = std::abs(start) < usual ? usual : roundToDigits(4 * std::abs(start), 1);
    return {start < 0 ? -reach : 0, reach};
}

/// A field for `count` of the value's components, from `first` on.
Field fieldOfComponents(const program::Binding& binding, Scene& scene, std::string name, FieldKind kind,
                        std::ptrdiff_t first, std::ptrdiff_t count) {
    const std::vector<double> whole = binding.value;
    const auto get = [=]() -> Value {
        const auto start = whole.begin() + first;
        if (kind == FieldKind::Flag) return *start != 0;
        return count == 1 ? Value{*start} : Value{std::vector(start, start + count)};
    };
    const auto store = [=, &scene, key = binding.input->name](const Value& value) {
        std::vector<double> edited = whole;
        const auto start = edited.begin() + first;
        if (const auto* flag = std::get_if<bool>(&value)) *start = *flag ? 1 : 0;
        if (const auto* number = std::get_if<double>(&value)) *start = *number;
        if (const auto* numbers = std::get_if<std::vector<double>>(&value)) std::ranges::copy(*numbers, start);
        scene.inputs[key] = edited;
    };
    return {.name = std::move(name),
            .help = fmt::format("The value of {}. Ctrl+click to type one.", binding.input->name),
            .kind = kind,
            .slider = kind == FieldKind::Color || first > 0 ? Slider{} : sliderOfInput(*binding.input),
            .get = get,
            .store = store};
}

/// Takes the keys that do not fit their inputs out of the scene, and returns why each does not.
std::map<std::string, std::string> removeUnfitKeys(const ShaderProgram& program, Scene& scene) {
    std::map<std::string, std::string> errors;
    for (const auto& entry : scene.inputs) {
        try {
            static_cast<void>(program::bindInputs(program, Scene{.inputs = {entry}}));
        } catch (const InputError& error) {
            errors[entry.first] = error.what();
        }
    }
    for (const auto& entry : errors) scene.inputs.erase(entry.first);
    return errors;
}

} // namespace

std::vector<InputGroup> inputGroupsOf(const ShaderProgram& program, const Scene& scene) {
    Scene feeding{.lights = scene.lights, .view = scene.view, .inputs = scene.inputs};
    std::map<std::string, std::string> errors = removeUnfitKeys(program, feeding);

    std::vector<InputGroup> groups{{.title = "Attributes"}, {.title = "Uniforms"}};
    for (const program::Binding& binding : program::bindInputs(program, feeding).inputs) {
        const std::string& name = binding.input->name;
        auto group = groups.begin() + (binding.input->isAttribute ? 0 : 1);
        if (const std::size_t bracket = name.find('['); bracket != std::string::npos) {
            const std::string array = name.substr(0, bracket);
            group = std::ranges::find(groups, array, &InputGroup::prefix);
            if (group == groups.end()) group = groups.insert(group, {.title = array + "[]", .prefix = array});
        }
        group->rows.push_back({.binding = binding, .error = errors[name]});
    }
    std::erase_if(groups, [](const InputGroup& group) { return group.rows.empty(); });
    return groups;
}

std::vector<double> startingValueOf(const program::Input& input) {
    if (!input.initial.empty()) return input.initial;
    if (const auto* guessed = input.guess ? std::get_if<std::vector<double>>(&*input.guess) : nullptr) return *guessed;
    return {input.type.isMatrix() ? 1.0 : 0.0};
}

Fields valueFieldsOf(const program::Binding& binding, Scene& scene) {
    const glsl::Type& type = binding.input->type;
    const auto count = std::ssize(binding.value);
    Fields fields;
    const auto add = [&](std::string name, FieldKind kind, std::ptrdiff_t first, std::ptrdiff_t components) {
        fields.push_back(fieldOfComponents(binding, scene, std::move(name), kind, first, components));
    };
    if (binding.source) return fields;
    if (isEditedAsColor(*binding.input)) {
        add("colour", FieldKind::Color, 0, 3);
        if (count == 4) add("alpha", FieldKind::Real, 3, 1);
    } else if (type.isMatrix()) {
        for (std::ptrdiff_t column = 0; column < type.columns; ++column)
            add(fmt::format("column {}", column), FieldKind::Input, column * type.rows, type.rows);
    } else if (type.isFloatingPoint()) {
        add("value", count == 1 ? FieldKind::Real : FieldKind::Input, 0, count);
    } else {
        constexpr std::string_view components = "xyzw";
        for (std::ptrdiff_t i = 0; i < count; ++i) {
            add(std::string{count == 1 ? "value" : components.substr(static_cast<std::size_t>(i), 1)},
                type.isInteger() ? FieldKind::Integer : FieldKind::Flag, i, 1);
            fields.back().slider = sliderOfInput(*binding.input);
        }
    }
    return fields;
}

} // namespace shadelab::viewer
