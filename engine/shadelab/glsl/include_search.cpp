#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/include_search.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {
namespace {

std::string withoutRoot(const std::string& name) {
    return name.substr(std::min(name.find_first_not_of('/'), name.size()));
}

/// Each folder to try, with the name to look for in it.
std::vector<std::pair<Path, std::string>> placesToSearch(const std::string& name, const Path& includer,
                                                         bool besideFirst, const PreprocessorOptions& options) {
    const bool fromRoot = name.starts_with('/');
    std::vector<std::pair<Path, std::string>> places;
    places.reserve(options.includeFolders.size() + 2);
    for (const Path& folder : options.includeFolders) places.emplace_back(folder, withoutRoot(name));
    if (!fromRoot) places.emplace_back("shader:/", name);
    places.emplace(besideFirst || fromRoot ? places.begin() : places.end(), includer.parent_path(), name);
    return places;
}

/// Names the folder above the including file from which the path does lead to a file, if there is one.
std::string hintAtRoot(const std::string& name, const Path& includer) {
    Path folder = isEmbedded(includer) ? Path{} : canonicalPath(includer);
    while (folder.has_relative_path()) {
        folder = folder.parent_path();
        if (isFile(folder / withoutRoot(name)))
            return fmt::format("; a test would find it with -I {}", folder.string());
    }
    return "; a test takes the root of the shaders' tree from -I";
}

} // namespace

SourceFile findInclude(const std::string& written, const Path& includer, const Origin& origin,
                       const PreprocessorOptions& options) {
    const bool quoted = written.size() > 2 &&
                        ((written[0] == '"' && written.back() == '"') || (written[0] == '<' && written.back() == '>'));
    if (!quoted) throw SourceError{origin, "an include names its file as \"file\" or <file>"};
    std::string name = written.substr(1, written.size() - 2);
    if (const auto alias = options.aliases.find(name); alias != options.aliases.end()) return alias->second;
    std::ranges::replace(name, '\\', '/');
    const std::vector<std::pair<Path, std::string>> places = placesToSearch(name, includer, written[0] == '"', options);
    for (const auto& [folder, relative] : places) {
        const Path candidate = resolvePath(folder, relative);
        if (options.onInclude) options.onInclude(candidate);
        if (isFile(candidate)) return {candidate, readText(candidate)};
    }
    // A project written on Windows may have the case of a name wrong.
    for (const auto& [folder, relative] : places) {
        const auto loose = findFile(folder, relative);
        if (!loose || lowerCase(loose->string()) != lowerCase((folder / relative).string())) continue;
        if (options.onInclude) options.onInclude(*loose);
        return {*loose, readText(*loose)};
    }
    if (name.starts_with('/'))
        throw SourceError{origin, fmt::format("cannot find '{}', as an absolute path or under an include folder{}",
                                              excerpt(name), hintAtRoot(name, includer))};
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
