#pragma once

#include <shadelab/program/rewrite/stage_code.hpp>

namespace shadelab::program {

/// A place where a variable gets a value.
struct Write {
    enum class Kind {
        Assignment, ///< with an operator or an initialiser
        Argument,   ///< a parameter that is passed in, or a variable that is passed to an `out` parameter
        Input,      ///< an attribute or a varying, as the stage starts
        Return,     ///< of a function's result, which has no variable
    };

    Kind kind = Kind::Assignment;
    glsl::Origin origin;
    const glsl::Variable* variable = nullptr;
    std::string name; ///< what is written, as the shader spells it: `sum`, `color.rgb` or `weights[i]`
    std::string code; ///< the same in generated code
    glsl::Type type;
};

/// Calls `action` for each write. If that returns a `bool` expression of GLSL, the shader evaluates it straight after
/// the write.
void afterEachWrite(StageCode& code, const std::function<std::string(const Write&)>& action);

/// A name without the prefix that keeps those of a custom reflection apart from ours.
std::string shownName(std::string_view name);

} // namespace shadelab::program
