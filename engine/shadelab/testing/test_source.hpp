#pragma once

#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/whole_shader.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace shadelab::testing {

struct Pragma {
    glsl::Tokens words;   ///< the tokens after `#pragma`
    std::size_t position; ///< the index of the file's next token, which tells whether the pragma is inside a test
    glsl::Origin origin;

    static auto members(auto& self) { return std::tie(self.words, self.position, self.origin); }
};

/// A shader that `#include_shader` names.
struct IncludedShader {
    std::size_t file = 0;
    std::size_t endFile = 0;       ///< the files from `file` up to this one are this shader's alone
    std::set<std::size_t> files{}; ///< all that it includes, of which the test file may have included some first
    glsl::Stage stage = glsl::Stage::Fragment;
    glsl::Dialect dialect{};
    bool takesDialect = false; ///< it has no `#version` of its own
    bool hasMain = false;
    bool shadertoy = false;

    [[nodiscard]] bool owns(const glsl::Origin& origin) const { return origin.file >= file && origin.file < endFile; }
    [[nodiscard]] bool contains(const glsl::Origin& origin) const {
        return origin.line != 0 && files.contains(origin.file);
    }

    static auto members(auto& self) {
        return std::tie(self.file, self.endFile, self.files, self.stage, self.dialect, self.takesDialect, self.hasMain,
                        self.shadertoy);
    }
};

/// A preprocessed test file, with its directives separated from its tokens. This is what the worker process is sent.
struct TestSource : glsl::Shader {
    TestSource() = default;
    /// Throws an InputError if a `#pragma constant` cannot be applied.
    explicit TestSource(const glsl::Preprocessed& whole);

    /// Each pragma stays before the token that followed it.
    void replaceTokens(const glsl::TokenRange& range, const glsl::Tokens& replacement);

    /// The `#include_shader` that the line is in, either itself or through an include. Null if there is none.
    [[nodiscard]] const IncludedShader* shaderAt(const glsl::Origin& origin) const {
        const auto found =
            std::ranges::find_if(shaders, [&](const IncludedShader& one) { return one.contains(origin); });
        return found == shaders.end() ? nullptr : &*found;
    }
    [[nodiscard]] bool isInShader(const glsl::Origin& origin) const { return shaderAt(origin) != nullptr; }

    /// Whether the line is in an included file that is not built in. Only such lines are covered and mutated.
    [[nodiscard]] bool isUnderTest(const glsl::Origin& origin) const {
        return origin.file != 0 && !isEmbedded(files[origin.file]);
    }

    std::vector<Pragma> pragmas;
    std::set<std::string> extensions;
    std::vector<IncludedShader> shaders; ///< in the order of their directives

    static auto members(auto& self) {
        return std::tie(self.files, self.tokens, self.version, self.pragmas, self.extensions, self.shaders);
    }
};

} // namespace shadelab::testing
