#include <shadelab/core/text.hpp>
#include <shadelab/testing/specialisation.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab::testing {
namespace {

/// The index of the first token from `start` on that is one of these words, or else the number of tokens.
std::size_t findWord(const glsl::Tokens& tokens, std::size_t start, std::initializer_list<std::string_view> words) {
    while (start < tokens.size() && std::ranges::count(words, tokens[start].text) == 0) ++start;
    return std::min(start, tokens.size());
}

/// The value of a layout qualifier such as `constant_id = 3`, given the index of its name.
glsl::TokenRange layoutValueAt(const glsl::Tokens& tokens, std::size_t key) {
    const std::size_t first = std::min(key + 2, tokens.size());
    return {first, findWord(tokens, first, {",", ")"})};
}

/// `layout(constant_id = ID) const TYPE NAME = VALUE;`
struct SpecialisationConstant {
    std::string name;
    std::string id;
    glsl::TokenRange value;
};

std::vector<SpecialisationConstant> findSpecialisationConstants(const glsl::Tokens& tokens) {
    std::vector<SpecialisationConstant> constants;
    for (std::size_t key = 0; (key = findWord(tokens, key, {"constant_id"})) < tokens.size(); ++key) {
        const glsl::TokenRange id = layoutValueAt(tokens, key);
        const std::size_t equals = findWord(tokens, id.end, {"=", ";"});
        if (equals == tokens.size() || tokens[equals].text != "=") continue;
        constants.push_back({.name = tokens[equals - 1].text,
                             .id = glsl::spell(id.in(tokens)),
                             .value = {equals + 1, findWord(tokens, equals, {";"})}});
        key = constants.back().value.end; // even if its `;` is missing, no two values may overlap
    }
    return constants;
}

/// Turns `local_size_x_id = ID` into `local_size_x = VALUE`.
void specialiseWorkGroupSize(TestSource& source, const std::string& id, const glsl::Tokens& value) {
    glsl::Tokens& tokens = source.tokens;
    for (std::size_t key = 0;
         (key = findWord(tokens, key, {"local_size_x_id", "local_size_y_id", "local_size_z_id"})) < tokens.size();
         ++key) {
        const glsl::TokenRange given = layoutValueAt(tokens, key);
        if (glsl::spell(given.in(tokens)) != id) continue;
        tokens[key].text.resize(tokens[key].text.rfind('_'));
        source.replaceTokens(given, value);
    }
}

void specialise(TestSource& source, const Pragma& pragma) {
    const std::string& name = pragma.words[1].text;
    const glsl::Tokens value(pragma.words.begin() + 2, pragma.words.end());
    std::vector<SpecialisationConstant> constants = findSpecialisationConstants(source.tokens);
    std::ranges::reverse(constants); // so that a replacement does not move the ones that are still to come
    std::vector<std::string> known;
    std::set<std::string> ids;
    for (const SpecialisationConstant& constant : constants) {
        known.insert(known.begin(), constant.name);
        if (constant.name == name) ids.insert(constant.id);
    }
    for (const SpecialisationConstant& constant : constants) { // the other stage may have another name for an id
        if (ids.contains(constant.id)) source.replaceTokens(constant.value, value);
    }
    if (ids.empty()) {
        throw glsl::SourceError{
            pragma.origin,
            fmt::format("'{}' is not a specialisation constant; {}", excerpt(name),
                        known.empty() ? "one is declared with layout(constant_id = N)" : suggestion(name, known))};
    }
    for (const std::string& id : ids) specialiseWorkGroupSize(source, id, value);
}

} // namespace

void specialiseConstants(TestSource& source) {
    std::set<std::string> names;
    for (const Pragma& pragma : source.pragmas) {
        if (pragma.words[0].text != "constant") continue;
        if (pragma.words.size() < 3 || findWord(pragma.words, 2, {"=", ";", ","}) < pragma.words.size())
            throw glsl::SourceError{pragma.origin,
                                    "write #pragma constant NAME VALUE, with a number, true or false as the value"};
        if (!names.insert(pragma.words[1].text).second)
            throw glsl::SourceError{pragma.origin,
                                    fmt::format("'{}' already has a #pragma constant, which is for the whole file",
                                                excerpt(pragma.words[1].text))};
        specialise(source, pragma);
    }
}

} // namespace shadelab::testing
