#include <shadelab/glsl/conditionals.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {

bool Conditionals::handles(std::string_view directive) {
    return directive == "if" || directive == "ifdef" || directive == "ifndef" || directive == "elif" ||
           directive == "else" || directive == "endif";
}

void Conditionals::follow(const Tokens& words, const std::function<bool()>& isTrue) {
    const std::string& name = words[0].text;
    const Origin origin = words[0].origin;
    if (name.starts_with("if")) branches_.push_back({.origin = origin, .taken = !isActive()});
    if (branches_.empty()) throw SourceError{origin, fmt::format("this #{} has no #if", name)};
    if ((name == "endif" || name == "else") && std::ranges::count(words, "{", &SourceToken::text) != 0)
        throw SourceError{origin, fmt::format("code cannot follow #{} on its line", name)};
    if (name == "endif") return branches_.pop_back();
    Branch& branch = branches_.back();
    if (!branch.taken && name != "else" && words.size() < 2)
        throw SourceError{origin, fmt::format("#{} needs a condition", name)};
    branch.active = !branch.taken && (name == "else" || isTrue());
    branch.taken = branch.taken || branch.active;
}

void Conditionals::requireClosed() const {
    if (!branches_.empty()) throw SourceError{branches_.back().origin, "this #if has no #endif"};
}

} // namespace shadelab::glsl
