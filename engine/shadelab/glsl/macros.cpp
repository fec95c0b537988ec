#include <shadelab/core/limits.hpp>
#include <shadelab/glsl/macros.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {

namespace {

void checkArgumentCount(const SourceToken& use, std::size_t wanted, const std::vector<Tokens>& arguments) {
    const std::size_t given = arguments.size() == 1 && arguments[0].empty() && wanted == 0 ? 0 : arguments.size();
    if (given != wanted)
        throw SourceError{use.origin, fmt::format("macro '{}' takes {} arguments, not {}", use.text, wanted, given)};
}

/// The `##` operator. Symbols remain separate tokens with no space between them, which the parser
/// reads as one operator.
void paste(SourceToken& left, Tokens& right) {
    constexpr std::size_t maxNameLength = 1024; // without a limit, nested pastes could double a name again and again
    right.front().spaced = false;
    if (left.kind == TokenKind::Symbol || right.front().kind == TokenKind::Symbol) return;
    left.text += right.front().text;
    left.noExpand = false;
    right.erase(right.begin());
    if (left.text.size() > maxNameLength)
        throw LimitError{left.origin, fmt::format("## makes a name of over {} letters", maxNameLength)};
}

} // namespace

void Macros::define(std::span<const SourceToken> definition, const Origin& origin) {
    if (definition.empty() || definition[0].kind != TokenKind::Name) throw SourceError{origin, "#define needs a name"};
    Macro macro{.origin = origin,
                .definition = spell(definition),
                .takesArguments = definition.size() > 1 && definition[1].text == "(" && !definition[1].spaced};
    std::size_t next = 1;
    if (macro.takesArguments) {
        for (next = 2; next < definition.size() && definition[next].text != ")"; ++next) {
            if (definition[next].text != ",") macro.parameters.push_back(definition[next].text);
        }
        if (next++ == definition.size())
            throw SourceError{origin, fmt::format("the parameters of '{}' lack their ')'", definition[0].text)};
    }
    macro.body.assign(definition.begin() + static_cast<std::ptrdiff_t>(next), definition.end());
    undefine(definition[0].text);
    fingerprint_ ^= std::hash<std::string>{}(macro.definition);
    macros_.emplace(definition[0].text, std::move(macro));
}

void Macros::addMissing(const Table& others) {
    for (const auto& entry : others) {
        if (macros_.insert(entry).second) fingerprint_ ^= std::hash<std::string>{}(entry.second.definition);
    }
}

void Macros::undefine(const std::string& name) {
    if (const auto old = macros_.extract(name)) fingerprint_ ^= std::hash<std::string>{}(old.mapped().definition);
}

Macros::Table Macros::undo(const Table& before, const Table& after) {
    Table removed;
    for (const auto& [name, macro] : after) {
        const auto now = macros_.find(name);
        const auto earlier = before.find(name);
        const bool wasChanged = earlier == before.end() || earlier->second.origin != macro.origin;
        if (!wasChanged || now == macros_.end() || now->second.origin != macro.origin) continue;
        removed.insert(*now);
        undefine(name);
    }
    Table displaced = before;
    std::erase_if(displaced,
                  [&](const auto& entry) { return after.contains(entry.first) && !removed.contains(entry.first); });
    addMissing(displaced);
    return removed;
}

Tokens Macros::expandCondition(Tokens tokens) {
    inCondition_ = true;
    Tokens expanded = expand(std::move(tokens));
    inCondition_ = false;
    return expanded;
}

// Takes the operand of a `defined`, and returns the result.
SourceToken Macros::takeDefined(Tokens& pending, const Origin& origin) {
    const auto take = [&] {
        passMarkers(pending);
        if (pending.empty()) throw SourceError{origin, "write 'defined NAME' or 'defined(NAME)'"};
        std::string text = std::move(pending.back().text);
        pending.pop_back();
        return text;
    };
    std::string name = take();
    if (name == "(") {
        name = take();
        if (take() != ")") throw SourceError{origin, "this 'defined' lacks its ')'"};
    }
    if (onNameInCondition) onNameInCondition(name);
    return {TokenKind::Number, isDefined(name) ? "1" : "0", origin};
}

// `pending` is a stack of the tokens still to scan. A macro's replacement is pushed on top of a marker, which is a
// Directive token with the macro's name. The macro cannot expand again until its marker has been popped.
Tokens Macros::expand(Tokens tokens, int depth) {
    Tokens pending = std::move(tokens);
    std::ranges::reverse(pending);
    Tokens out;
    for (passMarkers(pending); !pending.empty(); passMarkers(pending)) {
        SourceToken token = std::move(pending.back());
        pending.pop_back();
        if (token.text == "__LINE__")
            token = {TokenKind::Number, std::to_string(token.origin.line + lineShift), token.origin};
        if (inCondition_ && token.text == "defined") token = takeDefined(pending, token.origin);
        if (inCondition_ && token.kind == TokenKind::Name && onNameInCondition) onNameInCondition(token.text);
        Macro* found = macroFor(token, out, pending);
        if (found == nullptr) {
            out.push_back(std::move(token));
            continue;
        }
        Macro& macro = *found;
        Tokens body = substitute(macro, macro.takesArguments ? takeArguments(pending, token) : std::vector<Tokens>{},
                                 token, depth);
        // Spaces keep an operator next to the macro from joining one in its replacement, as in `-` and `-x`.
        if (!pending.empty() && std::string_view{",;)]"}.find(pending.back().text) == std::string_view::npos)
            pending.back().spaced = true;
        if (!body.empty()) body.front().spaced = token.spaced || out.empty() || out.back().text != "(";
        macro.expanding = true;
        pending.push_back({TokenKind::Directive, token.text, token.origin});
        pending.insert(pending.end(), body.rbegin(), body.rend());
    }
    return out;
}

Macros::Macro* Macros::macroFor(SourceToken& use, const Tokens& before, Tokens& pending) {
    const auto found = use.kind == TokenKind::Name ? macros_.find(use.text) : macros_.end();
    if (found == macros_.end()) return nullptr;
    use.noExpand = use.noExpand || found->second.expanding;
    if (use.noExpand) return nullptr;
    if (found->second.takesArguments) passMarkers(pending);
    const std::string_view after = pending.empty() ? std::string_view{} : pending.back().text;
    if (found->second.takesArguments && after != "(") return nullptr;
    return suppressesExpansion && suppressesExpansion(use, found->second, before, after) ? nullptr : &found->second;
}

void Macros::passMarkers(Tokens& pending) {
    for (; !pending.empty() && pending.back().kind == TokenKind::Directive; pending.pop_back()) {
        if (const auto macro = macros_.find(pending.back().text); macro != macros_.end())
            macro->second.expanding = false;
    }
}

std::vector<Tokens> Macros::takeArguments(Tokens& pending, const SourceToken& use) {
    std::vector<Tokens> arguments(1);
    pending.pop_back();
    for (int depth = 0; !pending.empty();) {
        SourceToken token = std::move(pending.back());
        pending.pop_back();
        if (token.kind == TokenKind::Directive) {
            macros_[token.text].expanding = false;
        } else if (depth == 0 && token.text == ")") {
            return arguments;
        } else if (depth == 0 && token.text == ",") {
            arguments.emplace_back();
        } else {
            if (token.text == "(") ++depth;
            if (token.text == ")") --depth;
            arguments.back().push_back(std::move(token));
        }
    }
    throw SourceError{use.origin, fmt::format("the arguments of macro '{}' lack their ')'", use.text)};
}

Tokens Macros::substitute(const Macro& macro, const std::vector<Tokens>& arguments, const SourceToken& use, int depth) {
    constexpr std::size_t mostTokens = 1'000'000; // nested macros can grow exponentially
    if (depth > limits::nesting) throw SourceError{use.origin, "macros nest too deeply"};
    checkArgumentCount(use, macro.parameters.size(), arguments);
    const Tokens& body = macro.body;
    const auto pasteAt = [&](std::size_t i) {
        return i + 1 < body.size() && body[i].text == "#" && body[i + 1].text == "#";
    };
    Tokens out;
    bool afterArgument = false;
    for (std::size_t i = 0; i < body.size(); ++i) {
        const bool pasted = pasteAt(i) && i + 2 < body.size();
        if (pasted && !allowsPasting) throw SourceError{use.origin, "GLSL ES has no token pasting (##)"};
        if (pasted) i += 2;
        Tokens piece{{body[i].kind, body[i].text, use.origin, body[i].spaced || afterArgument}};
        const auto parameter = std::ranges::find(macro.parameters, body[i].text);
        afterArgument = parameter != macro.parameters.end();
        if (afterArgument) {
            const Tokens& argument = arguments[static_cast<std::size_t>(parameter - macro.parameters.begin())];
            piece = pasted || pasteAt(i + 1) ? argument : expand(argument, depth + 1);
            if (!piece.empty()) piece.front().spaced = true;
        }
        produced_ += piece.size() + 1;
        if (produced_ > mostTokens)
            throw SourceError{use.origin, fmt::format("macros expand to more than {} tokens", mostTokens)};
        if (pasted && !out.empty() && !piece.empty()) paste(out.back(), piece);
        out.insert(out.end(), piece.begin(), piece.end());
    }
    return out;
}

} // namespace shadelab::glsl
