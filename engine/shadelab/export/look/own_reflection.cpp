#include <shadelab/core/files.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/look/literals.hpp>
#include <shadelab/export/look/own_reflection.hpp>
#include <shadelab/glsl/tokens.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab::look {
namespace {

/// Copies a text, and replaces some stretches of it on the way. They must be given in order.
class TextEditor {
public:
    explicit TextEditor(std::string_view text) : text_{text} {}

    void replace(std::size_t start, std::size_t end, std::string_view replacement) {
        edited_.append(text_.substr(copied_, start - copied_)).append(replacement);
        copied_ = end;
    }

    std::string finish() { return edited_.append(text_.substr(copied_)); }

private:
    std::string_view text_;
    std::string edited_;
    std::size_t copied_ = 0;
};

/// Each of the user's files is written out once. An include of the library is dropped, since the shader gets what it
/// needs of that anyway.
std::string withIncludes(std::string_view text, const Path& file, std::vector<Path>& included) {
    TextEditor editor{text};
    for (const glsl::Token& token : glsl::tokenize(text)) {
        if (token.kind != glsl::TokenKind::Directive) continue;
        const std::vector<glsl::Token> words = glsl::directiveTokens(token);
        const bool isInclude = words.size() > 1 && words[0].text == "include";
        const bool isOnce = words.size() > 1 && words[0].text == "pragma" && words[1].text == "once";
        if (isOnce || (!words.empty() && words[0].text == "version")) editor.replace(token.offset, token.end(), "");
        if (!isInclude) continue;
        const std::string_view rest = token.text.substr(words[1].offset + 1);
        const Path other = normalPath(resolvePath(file.parent_path(), rest.substr(0, rest.find_first_of("\">"))));
        const bool isNew = isFile(other) && std::ranges::count(included, other) == 0;
        if (isNew) included.push_back(other);
        editor.replace(token.offset, token.end(), isNew ? withIncludes(readText(other), other, included) : "");
    }
    return editor.finish();
}

std::string constantFor(const ReflectionParameter& parameter, const Scene& scene) {
    const auto set = scene.parameters.find(parameter.name);
    const glm::dvec3 value = set == scene.parameters.end() ? parameter.initial : set->second;
    if (parameter.kind == FieldKind::Color) return fmt::format("const vec3 {} = {}", parameter.name, glslVector(value));
    if (parameter.kind == FieldKind::Flag) return fmt::format("const bool {} = {}", parameter.name, value.x != 0);
    return fmt::format("const float {} = {}", parameter.name, glslFloat(value.x));
}

/// GLSL ES has no initialisers for uniforms, and `--mode` would guess a source from a parameter's name.
std::string withConstantParameters(std::string_view text, const CustomReflection& reflection, const Scene& scene) {
    TextEditor editor{text};
    const std::vector<glsl::Token> tokens = glsl::tokenize(text);
    for (auto token = tokens.begin(); tokens.end() - token > 2; ++token) {
        if (token->text != "uniform") continue;
        const auto parameter = std::ranges::find(reflection.parameters, token[2].text, &ReflectionParameter::name);
        const auto end = std::ranges::find(token, tokens.end(), ";", &glsl::Token::text);
        if (parameter == reflection.parameters.end() || end == tokens.end()) continue;
        editor.replace(token->offset, end->offset, constantFor(*parameter, scene));
        token = end;
    }
    return editor.finish();
}

/// The tokens of a text, with each directive taken apart.
std::vector<glsl::Token> wordsOf(std::string_view text) {
    std::vector<glsl::Token> words;
    for (const glsl::Token& token : glsl::tokenize(text)) {
        if (token.kind != glsl::TokenKind::Directive) {
            words.push_back(token);
            continue;
        }
        for (glsl::Token word : glsl::directiveTokens(token)) {
            word.offset += token.offset;
            words.push_back(word);
        }
    }
    return words;
}

/// The macros that a text defines, and the names that it declares outside all brackets.
std::set<std::string_view> definedNames(std::string_view text) {
    std::set<std::string_view> names;
    const std::vector<glsl::Token> tokens = glsl::tokenize(text);
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const glsl::Token& token = tokens[i];
        if (token.kind == glsl::TokenKind::Directive) {
            const std::vector<glsl::Token> words = glsl::directiveTokens(token);
            if (words.size() > 1 && words[0].text == "define") names.insert(words[1].text);
        }
        if (token.text == "(" || token.text == "{") ++depth;
        if (token.text == ")" || token.text == "}") --depth;
        if (depth != 0 || i == 0 || i + 1 == tokens.size() || token.kind != glsl::TokenKind::Name) continue;
        const bool followsType = tokens[i - 1].kind == glsl::TokenKind::Name || tokens[i - 1].text == ",";
        if (followsType && tokens[i + 1].kind != glsl::TokenKind::Name) names.insert(token.text);
    }
    return names;
}

std::string withOwnNames(std::string_view text, std::string_view others) {
    const std::vector<glsl::Token> taken = wordsOf(others);
    std::set<std::string_view> clashing = definedNames(text);
    std::erase_if(clashing, [&](std::string_view name) {
        return name == "reflection" || std::ranges::count(taken, name, &glsl::Token::text) == 0;
    });
    TextEditor editor{text};
    std::string_view previous;
    for (const glsl::Token& word : wordsOf(text)) {
        if (previous != "." && clashing.contains(word.text)) editor.replace(word.end(), word.end(), "Own");
        previous = word.text;
    }
    return editor.finish();
}

/// Outside comments, valid GLSL is ASCII already. Some compilers of GLSL ES accept nothing else inside them.
std::string asAscii(std::string_view text) {
    std::string ascii;
    while (!text.empty()) {
        const char32_t c = takeCharacter(text);
        ascii += c < 0x7F ? static_cast<char>(c) : '_';
    }
    return ascii;
}

/// GLSL 3.30 has no line continuation.
std::string withLinesJoined(std::string text) {
    for (std::size_t at = text.find("\\\n"); at != std::string::npos; at = text.find("\\\n", at)) text.erase(at, 2);
    return text;
}

/// The last line of a `.brdf` file's GLSL is our adapter, whose statements follow two spaces each.
std::string withAdapterLaidOut(std::string text) {
    const std::size_t start = text.rfind("SlReflectance reflection(");
    constexpr std::string_view newLine = "\n    ";
    for (std::size_t at = text.find("  ", start); at != std::string::npos; at = text.find("  ", at + newLine.size()))
        text.replace(at, 2, newLine);
    text[text.rfind(" }")] = '\n';
    return text.insert(start,
                       "// It adapts BRDF Explorer's function, with a tangent that is horizontal in eye space.\n");
}

} // namespace

std::string ownReflectionText(const CustomReflection& reflection, const Scene& scene, std::string_view others) {
    std::vector<Path> included{normalPath(reflection.file)};
    const std::string source =
        extensionOf(reflection.file) == ".brdf" ? withAdapterLaidOut(reflection.glsl) : reflection.glsl;
    const std::string whole = withLinesJoined(withIncludes(source, reflection.file, included));
    const std::string text = withOwnNames(withConstantParameters(whole, reflection, scene), others);
    return fmt::format("// The reflection model, from {}.{}\n\n{}", commentText(reflection.file.filename().string()),
                       reflection.parameters.empty() ? "" : " Its parameters are constants here.", asAscii(trim(text)));
}

} // namespace shadelab::look
