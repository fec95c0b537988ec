#pragma once

#include <shadelab/glsl/whole_shader.hpp>

namespace shadelab::testing {

inline constexpr const char* shadertoyInputs = "shader:/testing/shadertoy.glsl";

struct Pragma {
    glsl::Tokens words;   ///< after `#pragma`
    std::size_t position; ///< of the token that follows it
    glsl::Origin origin;

    static auto members(auto& self) { return std::tie(self.words, self.position, self.origin); }
};

/// A test file with its includes and macros expanded, and its directives set apart from its tokens.
struct TestSource : glsl::Shader {
    TestSource() = default;
    explicit TestSource(const glsl::Preprocessed& whole);

    [[nodiscard]] bool isInShader(const glsl::Origin& origin) const {
        return origin.line != 0 && shaderFiles.contains(origin.file);
    }

    /// Whether it is in a file that the test file includes, and that is not built in.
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
