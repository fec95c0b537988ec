#pragma once

#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/preprocessor.hpp>

#include <set>

namespace shadelab::program {

/// A line of one of the user's files.
struct Place {
    Path file;
    int line = 0;

    /// `file:line`
    [[nodiscard]] std::string text() const;

    bool operator==(const Place&) const = default;
};

/// A user's vertex or fragment shader, parsed and checked.
struct Stage {
    glsl::Stage kind = glsl::Stage::Vertex;
    glsl::Preprocessed source;
    glsl::Module module;
    const glsl::Function* main = nullptr;

    /// The definitions of `main` and of all that it calls. Each comes after the functions that it calls.
    std::vector<const glsl::Statement*> functions;
    /// The variables that those functions and the initialisers of globals read, and those that they write.
    std::set<const glsl::Variable*> read;
    std::set<const glsl::Variable*> written;

    std::vector<std::string> warnings;

    glsl::Dialect dialect;
    bool threeJs = false; ///< it relies on the declarations that three.js adds to a ShaderMaterial

    [[nodiscard]] const Path& file() const { return source.files.front(); }
    [[nodiscard]] Place placeOf(const glsl::Origin& origin) const {
        return {source.files.at(origin.file), origin.line};
    }
    [[nodiscard]] bool uses(const glsl::Variable& variable) const {
        return read.contains(&variable) || written.contains(&variable);
    }

    /// The global variables, built-in ones included, in the order of their declarations.
    [[nodiscard]] std::vector<const glsl::Variable*> globals() const;

    /// Calls `visit` with each of `functions`, and with the definition of each global that has an initialiser.
    void forEachPiece(const std::function<void(const glsl::Statement&)>& visit) const;
};

/// What a global variable is to the pipeline around its stage.
enum class Role {
    Private, ///< an ordinary global, a constant, or a built-in that nothing here feeds
    BuiltIn, ///< one that the core profile has too, such as `gl_Position`
    Uniform, ///< or a member of a buffer block that is only read
    Attribute,
    Varying, ///< an output of the vertex shader or an input of the fragment shader
    FragmentOutput,
};

Role roleOf(const glsl::Variable& global, glsl::Stage stage);

/// Parses and checks a preprocessed shader. Throws glsl::SourceError.
Stage checkedStage(const glsl::Preprocessed& source, glsl::Stage kind, bool threeJs = false);

/// Reads a shader in any dialect. `onInclude` is told of each path that is tried for an include. Throws an InputError
/// that names the file and line.
Stage readStage(const Path& file, glsl::Stage kind, const std::function<void(const Path&)>& onInclude = {});

} // namespace shadelab::program
