#include <shadelab/glsl/dialects.hpp>
#include <shadelab/testing/test_source.hpp>

namespace shadelab::testing {

TestSource::TestSource(const glsl::Preprocessed& whole) : shaderFiles{glsl::filesOfShader(whole)} {
    files = whole.files;
    if (whole.wholeShader) stage = glsl::stageOfShader(whole);
    std::optional<glsl::Origin> mainImage;
    for (const glsl::SourceToken& token : whole.tokens) {
        if (token.kind != glsl::TokenKind::Directive) {
            if (isInShader(token.origin) && !tokens.empty() && tokens.back().text == "void") {
                hasMain = hasMain || token.text == "main";
                if (token.text == "mainImage") mainImage = token.origin;
            }
            tokens.push_back(token);
            continue;
        }
        const glsl::Tokens words = glsl::tokensOf(token.text.substr(1), token.origin);
        if (words.size() < 2) continue;
        if (words[0].text == "extension") extensions.insert(words[1].text);
        if (words[0].text == "pragma")
            pragmas.push_back({{words.begin() + 1, words.end()}, tokens.size(), token.origin});
    }
    shadertoy = mainImage && !hasMain;
    if (!shadertoy) return;
    const glsl::Tokens main = glsl::tokensOf(glsl::shadertoyMain, mainImage.value());
    tokens.insert(tokens.end(), main.begin(), main.end());
}

} // namespace shadelab::testing
