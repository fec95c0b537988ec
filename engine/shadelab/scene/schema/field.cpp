#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

std::string tomlString(std::string_view text) {
    constexpr char asciiDelete = 0x7F;
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') quoted += '\\';
        const bool isControl = (c >= 0 && c < ' ') || c == asciiDelete;
        quoted += isControl ? fmt::format("\\u{:04x}", c) : std::string{c};
    }
    return quoted + '"';
}

std::optional<std::vector<double>> parseNumbers(std::string text, bool isSize) {
    // People who write decimal commas separate their values with semicolons.
    const bool decimalCommas = text.find(';') != std::string::npos;
    for (char& c : text) {
        if (c == '[' || c == ']' || c == ';' || (c == ',' && !decimalCommas) || (isSize && (c == 'x' || c == 'X')))
            c = ' ';
    }
    std::vector<double> numbers;
    for (const std::string& word : split(text, ' ')) {
        if (word.empty()) continue;
        const auto number = parseNumber(word);
        if (!number) return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

/// `0,5` may be one number or two. It stays text until the type of its input decides.
Value parseInput(const std::string& word) {
    const std::string lower = lowerCase(word);
    if (lower == "true" || lower == "false") return lower == "true";
    const bool mayHaveDecimalComma = word.find(',') != std::string::npos && parseNumber(word).has_value();
    if (const auto numbers = parseNumbers(word, false); numbers && !mayHaveDecimalComma) return *numbers;
    return word;
}

bool matchesKindAndRange(const Field& field, const Value& value) {
    const bool whole = field.kind == FieldKind::Integer || field.kind == FieldKind::Size;
    const auto inRange = [&](double x) {
        return x >= field.range.min && x <= field.range.max && (!whole || x == std::floor(x));
    };
    const auto* numbers = std::get_if<std::vector<double>>(&value);
    switch (field.kind) {
    case FieldKind::Flag: return std::holds_alternative<bool>(value);
    case FieldKind::Integer:
    case FieldKind::Real: return std::holds_alternative<double>(value) && inRange(std::get<double>(value));
    case FieldKind::Color:
    case FieldKind::Vector: return numbers != nullptr && numbers->size() == 3 && std::ranges::all_of(*numbers, inRange);
    case FieldKind::Size: return numbers != nullptr && numbers->size() == 2 && std::ranges::all_of(*numbers, inRange);
    case FieldKind::Texts: return std::holds_alternative<std::vector<std::string>>(value);
    case FieldKind::Input:
        return std::holds_alternative<std::string>(value) ||
               (numbers != nullptr && !numbers->empty() && numbers->size() <= 16 &&
                std::ranges::all_of(*numbers, inRange));
    default: return std::holds_alternative<std::string>(value);
    }
}

/// The field's own spelling of what the user typed. Case is ignored, and the plus sign of `+X` is optional.
std::string canonicalChoice(const Field& field, const std::string& typed) {
    const std::string lower = lowerCase(typed);
    if (field.takesReflectionFile && isReflectionFile(typed)) return typed;
    for (const std::string& choice : field.choices) {
        if (lowerCase(choice) == lower || lowerCase(choice) == "+" + lower) return choice;
    }
    fail("{} cannot be '{}'; {}{}", field.name, excerpt(typed), suggestion(typed, field.choices),
         field.takesReflectionFile ? ", or a .glsl or .brdf file" : "");
}

} // namespace

void Field::set(Value value) const {
    if (optional && std::holds_alternative<std::monostate>(value)) {
        store(value);
        return;
    }
    const Value given = value;
    if (const auto* scalar = std::get_if<double>(&given);
        scalar != nullptr && (kind == FieldKind::Color || (kind == FieldKind::Vector && name == "scale"))) {
        value = std::vector<double>(3, *scalar);
    }
    if (const auto* flag = std::get_if<bool>(&given); flag != nullptr && kind == FieldKind::Input)
        value = std::vector{*flag ? 1.0 : 0.0};
    if (const auto* scalar = std::get_if<double>(&given); scalar != nullptr && kind == FieldKind::Input)
        value = std::vector{*scalar};
    if (kind == FieldKind::Texts && given == Value{std::vector<double>{}}) value = std::vector<std::string>{};
    if (!matchesKindAndRange(*this, value))
        fail("{} cannot be {}; it takes {}", name, excerpt(toToml(given)), accepted());
    if (kind == FieldKind::Choice) value = canonicalChoice(*this, std::get<std::string>(value));
    store(value);
}

Value Field::parse(std::string_view text) const {
    text = trim(text);
    if (optional && text.empty() && kind != FieldKind::File) return {};
    std::string word{unquote(text)};
    if (kind == FieldKind::Flag) {
        const std::string lower = lowerCase(word);
        if (lower == "true" || lower == "on" || lower == "1") return true;
        if (lower == "false" || lower == "off" || lower == "0") return false;
    } else if (kind == FieldKind::Integer || kind == FieldKind::Real) {
        if (const auto number = parseNumber(word)) return *number;
    } else if (kind == FieldKind::Color || kind == FieldKind::Vector || kind == FieldKind::Size) {
        if (const auto numbers = parseNumbers(word, kind == FieldKind::Size)) {
            return numbers->size() == 1 ? Value{numbers->front()} : Value{*numbers};
        }
    } else if (kind == FieldKind::Input) {
        return parseInput(word);
    } else if (kind == FieldKind::Texts) {
        return word.empty() ? std::vector<std::string>{} : std::vector{word};
    }
    return word;
}

std::string Field::accepted() const {
    const bool bounded = range.min != Range{}.min;
    std::string rangeText = fmt::format(" within {:g} of 0", range.max);
    if (bounded)
        rangeText = range.max == Range{}.max ? fmt::format(" of {:g} or more", range.min)
                                             : fmt::format(" from {:g} to {:g}", range.min, range.max);
    switch (kind) {
    case FieldKind::Flag: return "true or false";
    case FieldKind::Integer: return "a whole number" + rangeText;
    case FieldKind::Real: return "a number" + rangeText;
    case FieldKind::Color: return "red, green and blue, or one number for grey" + (bounded ? "," + rangeText : "");
    case FieldKind::Vector: return "three numbers" + rangeText;
    case FieldKind::Size: return "a width and a height" + rangeText;
    case FieldKind::Choice: return fmt::format("one of {}", fmt::join(choices, ", "));
    case FieldKind::Texts: return "a list of texts in quotes";
    case FieldKind::Input: return "the name of a source, or up to 16 numbers" + rangeText;
    default: return "a text in quotes";
    }
}

const Field& fieldNamed(const Fields& fields, std::string_view name) {
    const auto found = std::ranges::find(fields, name, &Field::name);
    if (found != fields.end()) return *found;
    std::vector<std::string> names;
    for (const Field& field : fields) names.push_back(field.name);
    fail("unknown key '{}'; {}", excerpt(name), suggestion(name, names));
}

bool isReflectionFile(std::string_view name) {
    return lowerCase(name).ends_with(".glsl") || lowerCase(name).ends_with(".brdf");
}

std::string toToml(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number + 0.0);
    if (const auto* text = std::get_if<std::string>(&value)) return tomlString(*text);
    std::vector<std::string> items;
    if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
        for (const double number : *numbers) items.push_back(toToml(number));
    } else if (const auto* texts = std::get_if<std::vector<std::string>>(&value)) {
        for (const std::string& text : *texts) items.push_back(tomlString(text));
    } else {
        return "nothing";
    }
    return fmt::format("[{}]", fmt::join(items, ", "));
}

} // namespace shadelab
