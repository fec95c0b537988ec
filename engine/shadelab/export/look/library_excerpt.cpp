#include <shadelab/core/files.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/look/library_excerpt.hpp>
#include <shadelab/glsl/tokens.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>
#include <vector>

namespace shadelab::look {
namespace {

struct Definition {
    std::string name;
    std::string text; ///< with the comment above it
    bool isStruct = false;
};

/// The library is laid out with a blank line before each definition's comment, and a closing brace in the first column
/// only at the definition's end.
void addDefinitions(std::string_view source, std::vector<Definition>& definitions) {
    std::string text;
    for (const std::string& line : split(source, '\n')) {
        if (line.empty() && text.find("{\n") == std::string::npos) {
            text.clear();
            continue;
        }
        text += line + '\n';
        if (!line.starts_with('}')) continue;
        const std::vector<glsl::Token> tokens = glsl::tokenize(text);
        definitions.push_back({std::string{tokens.at(1).text}, text, tokens[0].text == "struct"});
        text.clear();
    }
}

/// Each comes after all that it needs.
std::vector<Definition> libraryDefinitions() {
    std::vector<Definition> definitions;
    for (const char* file : {"falloff", "reflection", "lighting", "glass", "tone_map", "color"})
        addDefinitions(readText(fmt::format("shader:/shadelab/{}.glsl", file)), definitions);
    std::ranges::stable_partition(definitions, &Definition::isStruct);
    return definitions;
}

struct NamesInUse {
    std::set<std::string> all;
    std::set<std::string> members; ///< those after a dot
    std::set<std::string> called;  ///< those before a parenthesis

    void add(std::string_view code) {
        const std::vector<glsl::Token> tokens = glsl::tokenize(code);
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            if (tokens[i].kind == glsl::TokenKind::Directive) add(tokens[i].text.substr(1)); // a macro's body
            if (tokens[i].kind != glsl::TokenKind::Name) continue;
            all.emplace(tokens[i].text);
            if (i > 0 && tokens[i - 1].text == ".") members.emplace(tokens[i].text);
            if (i + 1 < tokens.size() && tokens[i + 1].text == "(") called.emplace(tokens[i].text);
        }
    }
};

/// Removes the lines of the members that are not in use, and returns the others' names.
std::set<std::string> pruneMembers(Definition& definition, const NamesInUse& names) {
    std::set<std::string> kept;
    std::string text;
    for (const std::string& line : split(trim(definition.text), '\n')) {
        if (line.starts_with(' ')) {
            const std::string member{glsl::tokenize(line).at(1).text};
            if (!names.members.contains(member) && !names.called.contains(definition.name)) continue;
            kept.insert(member);
        }
        text += line + '\n';
    }
    definition.text = text;
    return kept;
}

} // namespace

LibraryExcerpt libraryExcerptFor(std::string_view code) {
    std::vector<Definition> definitions = libraryDefinitions();
    NamesInUse names;
    names.add(code);
    for (const Definition& definition : std::views::reverse(definitions)) {
        if (names.all.contains(definition.name)) names.add(definition.text);
    }
    LibraryExcerpt needed;
    for (Definition& definition : definitions) {
        if (!names.all.contains(definition.name)) continue;
        if (definition.name == "SlMaterial") needed.materialMembers = pruneMembers(definition, names);
        needed.text += definition.text + '\n';
    }
    return needed;
}

} // namespace shadelab::look
