#pragma once

#include <glm/glm.hpp>

#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace shadelab {

/// A setting's value as files and the command line give it. `monostate` is an optional one left out.
using Value = std::variant<std::monostate, bool, double, std::vector<double>, std::string, std::vector<std::string>>;

enum class FieldKind { Flag, Whole, Real, Color, Vector, Size, Choice, Text, File, Texts };

struct Range {
    double min = -1e15;
    double max = 1e15;
};

/// The part of a range that a slider covers.
struct Slider {
    double min = 0;
    double max = 1;
    bool logarithmic = false;
};

/// One setting of one value in a scene. Scene files, `--set`, the panel and the manual's check all work from these.
struct Field {
    std::string name;
    std::string help;
    FieldKind kind = FieldKind::Real;
    Range range;
    Slider slider;
    std::vector<std::string> choices;
    bool optional = false;
    bool takesReflectionFile = false; ///< a choice that may also name one
    std::function<Value()> get;
    std::function<void(const Value&)> store; ///< takes a value that `set` has checked

    /// Checks the value's type and range, and stores it.
    void set(Value value) const;

    /// Reads the value as it is typed after `--set KEY=`.
    [[nodiscard]] Value parse(std::string_view text) const;

    /// What would be accepted, in words.
    [[nodiscard]] std::string accepted() const;
};

using Fields = std::vector<Field>;

/// Throws, naming the nearest key, if there is none of this name.
const Field& fieldNamed(const Fields& fields, std::string_view name);

/// By its name: `.glsl` or `.brdf`.
bool isReflectionFile(std::string_view name);

/// The value as TOML writes it.
std::string toToml(const Value& value);

} // namespace shadelab
