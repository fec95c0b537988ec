#include <shadelab/core/text.hpp>
#include <shadelab/glsl/predefined_macros.hpp>
#include <shadelab/glsl/whole_shader.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {

std::set<std::size_t> filesOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader) {
    std::set<std::size_t> files;
    std::vector<std::size_t> pending{shader.file};
    while (!pending.empty()) {
        const std::size_t file = pending.back();
        pending.pop_back();
        if (file >= shader.endFile || !files.insert(file).second) continue;
        pending.insert(pending.end(), source.texts[file].includes.begin(), source.texts[file].includes.end());
    }
    // Their later entries count too, except those of the other shader.
    for (std::size_t file = 0; file < std::min(shader.endFile, source.texts.size()); ++file) {
        const auto owns = [&](const Preprocessed::WholeShader& one) {
            return &one != &shader && file >= one.file && file < one.endFile;
        };
        if (files.contains(source.texts[file].first) && std::ranges::none_of(source.wholeShaders, owns))
            files.insert(file);
    }
    return files;
}

Preprocessed preprocessAlone(const Preprocessed& source, const Preprocessed::WholeShader& shader,
                             PreprocessorOptions options) {
    const std::set<std::size_t> files = filesOfShader(source, shader);
    options.defines.clear();
    for (const auto& [origin, definition] : shader.macros) {
        const std::string name = tokensOf(definition)[0].text;
        const bool isOwn = origin.line != 0 && files.contains(origin.file);
        if (!isOwn && (!isPredefinedName(name) || name == "GL_SPIRV")) options.defines.push_back(definition);
    }
    options.onInclude = nullptr;
    options.isIntrinsic = nullptr;
    options.isWholeShader = true;
    return preprocess({source.files[shader.file], source.texts[shader.file].text}, options);
}

std::optional<std::string> warningOfEarlierInclude(const Preprocessed& source, const Preprocessed::WholeShader& shader,
                                                   const PreprocessorOptions& options) {
    using Lines = std::map<int, std::string>;
    const auto linesOf = [](const Preprocessed& code, const Path& file) {
        std::vector<bool> isTheFile(code.files.size());
        std::error_code ignored;
        for (std::size_t i = 0; i < code.files.size(); ++i)
            isTheFile[i] = std::filesystem::equivalent(code.files[i], file, ignored);
        Lines lines;
        for (const SourceToken& token : code.tokens) {
            if (isTheFile[token.origin.file] && token.kind != TokenKind::Directive)
                lines[token.origin.line] += token.text + ' ';
        }
        return lines;
    };
    std::optional<Preprocessed> alone;
    for (const std::size_t file : filesOfShader(source, shader)) {
        if (file >= shader.file || isEmbedded(source.files[file])) continue;
        if (!alone) alone = preprocessAlone(source, shader, options);
        Lines inTest = linesOf(source, source.files[file]);
        for (const auto& [line, code] : linesOf(*alone, source.files[file])) {
            if (inTest[line].find(code) != std::string::npos) continue;
            return fmt::format(
                "{}: {} would read this line differently, but gets it as the test file included it; put the "
                "#include_shader first",
                source.placeOf({file, line}), source.files[shader.file].filename().string());
        }
    }
    return std::nullopt;
}

std::optional<Stage> stageByExtension(const Path& file) {
    const std::string name = lowerCase(file.filename().string()) + ".";
    constexpr std::array<std::string_view, 3> endings{".vert.", ".frag.", ".comp."};
    for (std::size_t i = 0; i < endings.size(); ++i) {
        if (name.find(endings.at(i)) != std::string::npos) return static_cast<Stage>(i);
    }
    return std::nullopt;
}

Stage stageOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader) {
    if (const auto stage = stageByExtension(source.files[shader.file])) return *stage;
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
    const std::string name = lowerCase(source.files[shader.file].filename().string());
    const auto holds = [&](const char* part) { return name.find(part) != std::string::npos; };
    const bool vertex =
        name.starts_with("vert") || std::ranges::any_of(std::array{"vertex", "_vert", "-vert", ".vert", ".vs"}, holds);
    return vertex ? Stage::Vertex : Stage::Fragment;
}

bool hasEntryPoint(const Tokens& tokens, std::string_view name) {
    const auto isItsHead = [&](const SourceToken& type, const SourceToken& next) {
        return type.text == "void" && next.text == name;
    };
    return std::ranges::adjacent_find(tokens, isItsHead) != tokens.end();
}

bool isShadertoy(const Tokens& tokens) {
    return hasEntryPoint(tokens, "mainImage") && !hasEntryPoint(tokens, "main");
}

} // namespace shadelab::glsl
