#pragma once

#include <shadelab/glsl/whole_shader.hpp>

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

/// A preprocessed test file, with its directives separated from its tokens. This is what the worker process is sent.
struct TestSource : glsl::Shader {
    TestSource() = default;
    explicit TestSource(const glsl::Preprocessed& whole);

    /// Whether the line is in the `#include_shader`, or in a file that it includes.
    [[nodiscard]] bool isInShader(const glsl::Origin& origin) const {
        return origin.line != 0 && shaderFiles.contains(origin.file);
    }

    /// Whether the line is in an included file that is not built in. Only such lines are covered and mutated.
    [[nodiscard]] bool isUnderTest(const glsl::Origin& origin) const {
        return origin.file != 0 && !isEmbedded(files[origin.file]);
    }

    std::vector<Pragma> pragmas;
    std::set<std::string> extensions;
    std::set<std::size_t> shaderFiles;
    glsl::Stage stage = glsl::Stage::Fragment;
    bool hasMain = false;
    bool shadertoy = false;

    static auto members(auto& self) {
        return std::tie(self.files, self.tokens, self.version, self.pragmas, self.extensions, self.shaderFiles,
                        self.stage, self.hasMain, self.shadertoy);
    }
};

} // namespace shadelab::testing
