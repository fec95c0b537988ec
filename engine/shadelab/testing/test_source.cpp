#include <shadelab/core/fail.hpp>
#include <shadelab/testing/specialisation.hpp>
#include <shadelab/testing/test_source.hpp>

namespace shadelab::testing {
namespace {

/// The line on which the shader defines or declares a void function of this name.
std::optional<glsl::Origin> findEntryPoint(const glsl::Tokens& tokens, const IncludedShader& shader,
                                           std::string_view name) {
    const auto found =
        std::ranges::adjacent_find(tokens, [&](const glsl::SourceToken& type, const glsl::SourceToken& next) {
            return type.text == "void" && next.text == name && shader.contains(next.origin);
        });
    return found == tokens.end() ? std::nullopt : std::optional{std::next(found)->origin};
}

} // namespace

TestSource::TestSource(const glsl::Preprocessed& whole) {
    files = whole.files;
    for (const glsl::SourceToken& token : whole.tokens) {
        if (token.kind != glsl::TokenKind::Directive) {
            tokens.push_back(token);
            continue;
        }
        const glsl::Tokens words = glsl::tokensOf(token.text.substr(1), token.origin);
        if (words.size() < 2) continue;
        if (words[0].text == "extension") extensions.insert(words[1].text);
        if (words[0].text == "pragma")
            pragmas.push_back({{words.begin() + 1, words.end()}, tokens.size(), token.origin});
    }
    try {
        specialiseConstants(*this);
    } catch (const glsl::SourceError& error) {
        fail("{}: {}", placeOf(error.origin), error.what());
    }
    for (const glsl::Preprocessed::WholeShader& included : whole.wholeShaders) {
        IncludedShader& shader = shaders.emplace_back(IncludedShader{.file = included.file,
                                                                     .endFile = included.endFile,
                                                                     .files = glsl::filesOfShader(whole, included),
                                                                     .stage = glsl::stageOfShader(whole, included),
                                                                     .dialect = glsl::dialectOf(included.version)});
        shader.takesDialect = whole.texts[included.file].version.empty();
        shader.hasMain = findEntryPoint(tokens, shader, "main").has_value();
        const std::optional<glsl::Origin> mainImage = findEntryPoint(tokens, shader, "mainImage");
        if (!mainImage || shader.hasMain) continue;
        shader.shadertoy = true;
        const glsl::Tokens main = glsl::tokensOf(glsl::shadertoyMain, *mainImage);
        std::size_t end = tokens.size();
        while (end > 0 && !shader.contains(tokens[end - 1].origin)) --end;
        replaceTokens({end, end}, main);
    }
}

void TestSource::replaceTokens(const glsl::TokenRange& range, const glsl::Tokens& replacement) {
    const auto at = [&](std::size_t index) { return tokens.begin() + static_cast<std::ptrdiff_t>(index); };
    if (range.end < tokens.size()) at(range.end)->spaced = true;
    tokens.insert(tokens.erase(at(range.first), at(range.end)), replacement.begin(), replacement.end());
    for (Pragma& pragma : pragmas) {
        if (pragma.position >= range.end)
            pragma.position = pragma.position + replacement.size() - (range.end - range.first);
    }
}

} // namespace shadelab::testing
