#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/glslang_text.hpp>
#include <shadelab/glsl/predefined_macros.hpp>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

/// Whether glslang reserves the word in a version that comes before the one that introduced it.
bool isReservedTooEarly(std::string_view word, const Dialect& dialect) {
    constexpr std::array<std::string_view, 5> since130{"active", "common", "filter", "partition", "case"};
    if (word == "shared") return dialect.version < (dialect.es ? 310 : 430);
    return dialect.version < 130 && std::ranges::count(since130, word) != 0;
}

/// GLSL ES 1.00 reserves the names with two underscores in a row, but drivers only warn of them.
std::string withUnderscoresApart(std::string name) {
    for (std::size_t at = 0; (at = name.find("__", at)) != std::string::npos;) name.insert(at + 1, hiddenPrefix);
    return name;
}

/// The name of the extension that the token requires or enables. Empty for any other token.
std::string extensionEnabledBy(const SourceToken& token) {
    if (!token.text.starts_with("#extension")) return {};
    const Tokens words = tokensOf(token.text.substr(1));
    return words.size() == 4 && (words[3].text == "require" || words[3].text == "enable") ? words[1].text : "";
}

/// glslang lacks this extension, but GLSL 1.30 took in its features.
constexpr std::string_view gpuShader4 = "GL_EXT_gpu_shader4";

class GlslangTextWriter {
public:
    GlslangTextWriter(const Preprocessed& alone, const std::string& version) : dialect_{dialectOf(version)} {
        text_.files = alone.files;
        text_.whole = {0, 1};
        hasGpuShader4_ = !dialect_.es && std::ranges::count(alone.tokens, gpuShader4, extensionEnabledBy) != 0;
        text_.text = "#version " + (hasGpuShader4_ && dialect_.version < 130 ? "130" : version);
        text_.lines.push_back(text_.whole);
    }

    void addCode(const Tokens& code) {
        const std::set<std::size_t> stray = straySemicolons(code);
        bool afterDirective = true;
        bool inLayout = false;
        for (std::size_t i = 0; i < code.size(); ++i) {
            const SourceToken& token = code[i];
            if (stray.contains(i)) continue;
            const bool isDirective = token.kind == TokenKind::Directive;
            if (isDirective || afterDirective || (token.spaced && token.origin != text_.lines.back())) {
                beginLine(token.origin);
            } else if (token.spaced) {
                text_.text += ' ';
            }
            afterDirective = isDirective;
            inLayout = token.text == "layout" || (inLayout && token.text != ")");
            const bool isQualifier = inLayout || (i + 1 < code.size() && code[i + 1].kind == TokenKind::Name);
            if (!isQualifier && isReservedTooEarly(token.text, dialect_)) text_.text += hiddenPrefix;
            text_.text += wordOf(token);
        }
    }

    void addDirective(const Tokens& words) {
        beginLine(words[0].origin);
        text_.text += '#';
        const bool isCondition = words[0].text == "if" || words[0].text == "elif";
        for (const SourceToken& word : words) {
            text_.text += (word.spaced ? " " : "") + wordOf(word);
            const bool isUnsigned =
                word.kind == TokenKind::Number && word.text.find_first_of("uU") != std::string::npos;
            if (isCondition && isUnsigned) text_.text.pop_back();
        }
    }

    ShaderText finish() {
        text_.text += '\n';
        return std::move(text_);
    }

private:
    void beginLine(const Origin& origin) {
        text_.text += '\n';
        text_.lines.push_back(origin);
    }

    [[nodiscard]] std::string wordOf(const SourceToken& token) const {
        const std::string extension = extensionEnabledBy(token);
        if (dialect_.es ? isEsExtensionInCore(extension) : extension == gpuShader4)
            return "#extension " + extension + " : enable"; // we have it, even if glslang does not
        if (hasGpuShader4_ && (token.text.starts_with("texelFetch") || token.text.starts_with("textureSize")))
            return modernName(token.text);
        const bool isOwnName = token.kind == TokenKind::Name && !isPredefinedName(token.text);
        return isOwnName && dialect_.version == 100 ? withUnderscoresApart(token.text) : token.text;
    }

    Dialect dialect_;
    bool hasGpuShader4_ = false;
    ShaderText text_;
};

} // namespace

// The code comes first, with its macros expanded, so that glslang judges exactly what we run. The directives that we
// carried out follow it, where glslang can check them and they can no longer affect it.
ShaderText textForGlslang(const Preprocessed& alone) {
    GlslangTextWriter writer{alone, alone.wholeShaders.front().version};
    writer.addCode(alone.tokens);
    for (const auto& given : alone.wholeShaders.front().macros) {
        const Tokens words = tokensOf("define " + given.second);
        if (words[1].text != "VULKAN" && !isPredefinedName(words[1].text)) writer.addDirective(words);
    }
    for (const Tokens& words : alone.directives) writer.addDirective(words);
    return writer.finish();
}

std::set<std::size_t> straySemicolons(const Tokens& code) {
    std::set<std::size_t> stray;
    int depth = 0;
    bool inFunction = false;
    bool afterItem = true;
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (code[i].kind == TokenKind::Directive) continue;
        const std::string& text = code[i].text;
        if (text == ";" && afterItem) stray.insert(i);
        if (text == "{" && depth++ == 0) inFunction = i > 0 && code[i - 1].text == ")";
        if (text == "}") --depth;
        afterItem = depth == 0 && (text == ";" || (text == "}" && inFunction));
    }
    return stray;
}

} // namespace shadelab::glsl
