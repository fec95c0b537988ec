#pragma once

#include <shadelab/glsl/syntax.hpp>

#include <map>
#include <set>

namespace shadelab::glsl {

/// Turns a shader's uniforms, block members, inputs, outputs and built-in variables into plain variables that a
/// test can set and read. Samplers stay uniforms.
class Declarations {
public:
    /// Rewrites one top-level declaration.
    void rewrite(TokenSpan declaration, bool inShader, Tokens& out);

    /// Renames built-in variables and samplers in structs, wherever they are used.
    Tokens rename(TokenSpan tokens);

    /// To stand before all else: the built-in variables that `rename` has met.
    [[nodiscard]] std::string builtIns() const;

    /// Calls that zero what has no initialiser, as OpenGL zeroes a uniform.
    [[nodiscard]] const std::string& resets() const { return resets_; }

    /// Calls that initialise the shader's own globals again, from its inputs as they are now.
    [[nodiscard]] const std::string& restarts() const { return restarts_; }
    /// Each sampler's type, by the name that a user knows it by, such as `albedo` or `material.diffuse`.
    [[nodiscard]] const std::map<std::string, std::string>& samplers() const { return samplers_; }

    /// `lights[1].map` is the uniform `sl_lights_map[1]`, and is among the samplers as `lights.map`.
    static std::string uniformName(const std::string& samplerName);
    static std::string withoutIndex(std::string samplerName);

private:
    struct Variable {
        std::string type;
        std::string name;
        std::size_t dimensions = 0;
        std::string bounds; ///< such as `[4]`
        bool initialised = false;
    };

    struct Struct {
        std::vector<Variable> members;
        std::vector<Variable> samplers; ///< taken out, since a struct that holds one cannot be assigned to
        std::vector<Variable> uniforms;
    };

    static std::vector<Variable> variablesOf(TokenSpan plain);
    Tokens defineStruct(const std::string& name, TokenSpan members, const Origin& origin);
    [[nodiscard]] std::vector<Variable> samplersWithin(const Variable& variable) const;
    /// If the tokens start with a path to a sampler in a struct, renames the last of `out`, which is their first.
    /// Returns how many more it has taken. `type` is the first's, if that is a local struct.
    std::size_t renameSampler(TokenSpan tokens, const std::string& type, Tokens& out);
    void restartWithShader(TokenSpan plain, Tokens& out);
    void declare(TokenSpan plain, bool uniform, Tokens& out);
    [[nodiscard]] std::string zero(const Variable& variable, const std::string& path, std::size_t depth) const;

    std::map<std::string, Struct> structs_;
    std::map<std::string, std::string> samplers_;
    std::set<std::string> usedBuiltIns_;
    std::string resets_;
    std::string restarts_;
    std::size_t resetCount_ = 0;
};

} // namespace shadelab::glsl
