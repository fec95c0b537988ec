#pragma once

#include <shadelab/testing/syntax.hpp>

#include <map>
#include <set>

namespace shadelab::testing {

/// Turns a shader's uniforms, block members, inputs, outputs and built-in variables into plain variables that a
/// test can set and read. Samplers stay uniforms.
class Declarations {
public:
    /// Rewrites one top-level declaration.
    void rewrite(TokenSpan declaration, Tokens& out);

    /// Renames built-in variables and samplers in structs, wherever they are used.
    Tokens rename(TokenSpan tokens);

    /// To stand before all else: the built-in variables that `rename` has met.
    [[nodiscard]] std::string builtIns() const;

    /// Calls that zero what has no initialiser, as OpenGL zeroes a uniform.
    [[nodiscard]] const std::string& resets() const { return resets_; }

    /// Each sampler's type, by the name that a user knows it by, such as `albedo` or `material.diffuse`.
    [[nodiscard]] const std::map<std::string, std::string>& samplers() const { return samplers_; }

    static std::string uniformName(std::string samplerName);

private:
    struct Variable {
        std::string type;
        std::string name;
        std::size_t dimensions = 0;
        bool initialised = false;
    };

    struct Struct {
        std::vector<Variable> members;
        std::vector<Variable> samplers; ///< taken out, since a struct that holds one cannot be assigned to
        std::vector<std::string> uniforms;
    };

    static std::vector<Variable> variablesOf(TokenSpan plain);
    Tokens defineStruct(const std::string& name, TokenSpan members, const gl::Origin& origin);
    void declare(TokenSpan plain, bool uniform, Tokens& out);
    [[nodiscard]] std::string zero(const Variable& variable, const std::string& path, std::size_t depth) const;

    std::map<std::string, Struct> structs_;
    std::map<std::string, std::string> samplers_;
    std::set<std::string> usedBuiltIns_;
    std::string resets_;
    std::size_t resetCount_ = 0;
};

} // namespace shadelab::testing
