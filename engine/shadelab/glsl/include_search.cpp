#include <shadelab/core/text.hpp>
#include <shadelab/glsl/include_search.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {

SourceFile findInclude(const std::string& written, const Path& includer, const Origin& origin,
                       const PreprocessorOptions& options) {
    const bool quoted = written.size() > 2 &&
                        ((written[0] == '"' && written.back() == '"') || (written[0] == '<' && written.back() == '>'));
    if (!quoted) throw SourceError{origin, "an include names its file as \"file\" or <file>"};
    std::string name = written.substr(1, written.size() - 2);
    if (const auto alias = options.aliases.find(name); alias != options.aliases.end()) return alias->second;
    std::ranges::replace(name, '\\', '/');
    std::vector<Path> folders = options.includeFolders;
    folders.emplace_back("shader:/");
    folders.insert(written[0] == '"' ? folders.begin() : folders.end(), includer.parent_path());
    for (const Path& folder : folders) {
        const Path candidate = resolvePath(folder, name);
        if (options.onInclude) options.onInclude(candidate);
        if (isFile(candidate)) return {candidate, readText(candidate)};
    }
    // A project written on Windows may have the case of a name wrong.
    for (const Path& folder : folders) {
        const auto loose = findFile(folder, name);
        if (!loose || lowerCase(loose->string()) != lowerCase((folder / name).string())) continue;
        if (options.onInclude) options.onInclude(*loose);
        return {*loose, readText(*loose)};
    }
    throw SourceError{origin,
                      fmt::format("cannot find '{}' beside this file, in an include folder or in the built-in library",
                                  excerpt(name))};
}

bool hasIncludeGuard(std::string_view text) {
    for (const Token& token : tokenize(text)) {
        if (token.kind != TokenKind::Directive) break;
        const std::vector<Token> words = directiveTokens(token);
        if (words.size() < 2) continue;
        if (words[0].text == "ifndef" || words[1].text == "once" || words[1].text == "!") return true;
        if (words[0].text == "include") break;
    }
    return false;
}

} // namespace shadelab::glsl
