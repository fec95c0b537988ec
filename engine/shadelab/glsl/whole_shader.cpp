#include <shadelab/core/text.hpp>
#include <shadelab/glsl/whole_shader.hpp>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

/// Whether our preprocessor has dealt with the directive, so that glslang should not see it.
bool isAlreadyHandled(const Token& directive) {
    const std::vector<Token> words = directiveTokens(directive);
    if (words.empty()) return false;
    const bool aboutIncludes =
        words[0].text == "extension" && directive.text.find("_include") != std::string_view::npos;
    return words[0].text.starts_with("include") || words[0].text == "line" || aboutIncludes;
}

void appendFile(const Preprocessed& source, std::size_t file, std::set<std::size_t>& done, ShaderText& out) {
    if (!done.insert(file).second) return;
    const Preprocessed::File& own = source.texts[file];
    std::size_t next = 0;
    int line = 1;
    const auto copyTo = [&](std::size_t end) {
        for (const std::string& piece : split(std::string_view{own.text}.substr(next, end - next), '\n')) {
            out.text += piece + '\n';
            out.lines.push_back({file, line++});
        }
    };
    for (const Token& token : tokenize(own.text)) {
        if (token.kind != TokenKind::Directive) continue;
        const bool isVersion = token.text.find("version") < 4; // allows a little space after the `#`
        const bool isIncludedVersion = isVersion && file != out.whole.file;
        if (!isAlreadyHandled(token) && !isIncludedVersion) continue;
        copyTo(token.offset);
        if (const auto included = own.includes.find(token.line); included != own.includes.end())
            appendFile(source, included->second, done, out);
        next = token.end();
        line = token.line + static_cast<int>(std::ranges::count(token.text, '\n'));
    }
    copyTo(own.text.size());
}

} // namespace

std::set<std::size_t> filesOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader) {
    std::set<std::size_t> files;
    std::vector<std::size_t> pending{shader.file};
    while (!pending.empty()) {
        const std::size_t file = pending.back();
        pending.pop_back();
        if (!files.insert(file).second) continue;
        for (const auto& entry : source.texts[file].includes) pending.push_back(entry.second);
    }
    return files;
}

ShaderText textOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader) {
    ShaderText text;
    text.files = source.files;
    text.whole = {shader.file, 1};
    if (source.texts[shader.file].version.empty() && !shader.version.empty()) {
        text.text = "#version " + shader.version + '\n';
        text.lines.push_back(text.whole);
    }
    std::set<std::size_t> files;
    appendFile(source, text.whole.file, files, text);
    for (const auto& [origin, definition] : shader.macros) {
        const bool predefined = definition.starts_with("GL_") || definition.starts_with("__");
        if (!predefined && (origin.line == 0 || !files.contains(origin.file)))
            text.preamble += "#define " + definition + '\n';
    }
    return text;
}

Stage stageOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader) {
    const std::string name = lowerCase(source.files[shader.file].filename().string()) + ".";
    constexpr std::array<std::string_view, 3> endings{".vert.", ".frag.", ".comp."};
    for (std::size_t i = 0; i < endings.size(); ++i) {
        if (name.find(endings.at(i)) != std::string::npos) return static_cast<Stage>(i);
    }
    const std::set<std::size_t> files = filesOfShader(source, shader);
    for (const SourceToken& token : source.tokens) {
        if (!files.contains(token.origin.file)) continue;
        const std::string& word = token.text;
        if (word.starts_with("local_size_")) return Stage::Compute;
        if (word.starts_with("gl_Frag") || word == "discard") return Stage::Fragment;
        if (word == "gl_Position" || word == "gl_PointSize" || word == "attribute" || word.starts_with("gl_Vertex") ||
            word.starts_with("gl_Instance"))
            return Stage::Vertex;
    }
    const auto holds = [&](const char* part) { return name.find(part) != std::string::npos; };
    const bool vertex =
        name.starts_with("vert") || std::ranges::any_of(std::array{"vertex", "_vert", "-vert", ".vert", ".vs"}, holds);
    return vertex ? Stage::Vertex : Stage::Fragment;
}

} // namespace shadelab::glsl
