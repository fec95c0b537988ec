#pragma once

#include <glm/glm.hpp>

#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace shadelab {

/// A setting's value as files and the command line give it. `monostate` means that an optional setting is absent.
using Value = std::variant<std::monostate, bool, double, std::vector<double>, std::string, std::vector<std::string>>;

/// An `Input` feeds a shader program, and is the name of a source or up to 16 numbers.
enum class FieldKind { Flag, Integer, Real, Color, Vector, Size, Choice, Text, File, Texts, Input };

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

/// One setting, bound to the place in a scene that stores it. Scene files, `--set`, the window's panel and the check
/// of the manual are all driven by fields.
struct Field {
    std::string name;
    std::string help;
    FieldKind kind = FieldKind::Real;
    Range range;
    Slider slider;
    std::vector<std::string> choices;
    bool optional = false;
    bool takesReflectionFile = false; ///< a choice that also accepts the path of a reflection file
    std::function<Value()> get;
    std::function<void(const Value&)> store; ///< does no checking, which is the job of `set`

    /// Checks the value's type and range, and stores it.
    void set(Value value) const;

    /// Parses a value as it is typed after `--set KEY=`.
    [[nodiscard]] Value parse(std::string_view text) const;

    /// Describes the accepted values, for error messages.
    [[nodiscard]] std::string accepted() const;
};

using Fields = std::vector<Field>;

/// Throws if no field has this name. The message suggests the most similar key.
const Field& fieldNamed(const Fields& fields, std::string_view name);

/// Whether the name ends in `.glsl` or `.brdf`, in either case.
bool isReflectionFile(std::string_view name);

/// Formats the value as TOML.
std::string toToml(const Value& value);

} // namespace shadelab
