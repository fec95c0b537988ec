#include <shadelab/glsl/brackets.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/false_errors.hpp>
#include <shadelab/glsl/globals.hpp>

#include <algorithm>
#include <array>
#include <map>

namespace shadelab::glsl {
namespace {

bool errorSays(const Verdict& verdict, std::string_view words) {
    return verdict.firstError.find(words) != std::string::npos;
}

/// Whether this version of GLSL ES has the function without an extension. A shader may then not redefine it.
bool isInEsCore(std::string_view name, int version) {
    constexpr int never = 1000;
    // These are the ones that glslang also declares in earlier versions, by the starts of their names.
    constexpr std::array<std::pair<std::string_view, int>, 14> latecomers{{{"dFd", 300},
                                                                           {"fwidth", 300},
                                                                           {"textureGather", 310},
                                                                           {"image", 310},
                                                                           {"atomic", 310},
                                                                           {"memoryBarrier", 310},
                                                                           {"fma", 320},
                                                                           {"interpolateAt", 320},
                                                                           {"imageAtomic", 320},
                                                                           {"textureGatherOffsets", 320},
                                                                           {"textureQuery", never},
                                                                           {"textureSamples", never},
                                                                           {"anyInvocation", never},
                                                                           {"allInvocations", never}}};
    const auto isLate = [&](const auto& row) { return name.starts_with(row.first) && version < row.second; };
    return isBuiltInFunction(name) && std::ranges::none_of(latecomers, isLate);
}

/// Hides a name from glslang. Calls of it before the token `firstCall` stay calls of the built-in function.
void hideName(Tokens& code, const std::string& name, std::size_t firstCall) {
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (code[i].text != name) continue;
        const bool isCall = i + 1 < code.size() && code[i + 1].text == "(";
        const bool isMethod = i > 0 && code[i - 1].text == ".";
        if (!isCall || (i >= firstCall && !isMethod)) code[i].text.insert(0, hiddenPrefix);
    }
}

/// Returns whether there was a `const` among the parameters that start at `open`.
bool dropConstFromParameters(Tokens& code, std::size_t open) {
    bool changed = false;
    for (std::size_t i = closingBracket(code, open); i > open; --i) {
        if (code[i].text != "const") continue;
        code[i].text.clear();
        changed = true;
    }
    return changed;
}

/// Deals with a global at `at` that may have the name of one of glslang's built-in functions.
bool rewordGlobal(Tokens& code, std::size_t at, const Dialect& dialect, const Verdict& verdict) {
    const std::string name = code[at].text;
    if (name == "main" || name == "layout" || name.starts_with("gl_") || name.starts_with(hiddenPrefix)) return false;
    const bool isFunction = code[at + 1].text == "(";
    if (isFunction && dialect.es && isInEsCore(name, dialect.version)) return false;
    // Desktop GLSL lets a shader replace one overload of a function, and go on calling the others.
    if (isFunction && !dialect.es && isBuiltInFunction(name) && errorSays(verdict, "storage qualifiers") &&
        dropConstFromParameters(code, at + 1))
        return true;
    hideName(code, name, isFunction ? 0 : at);
    return true;
}

/// The tokens in which a name that the error is about would be declared: the whole item, or the members of a block.
TokenSpan suspectsIn(TokenSpan item, const Verdict& verdict) {
    const bool isOnLine = std::ranges::count(item, verdict.origin, &SourceToken::origin) != 0;
    if (errorSays(verdict, "must have the same parameter")) return isOnLine ? item : TokenSpan{};
    if (!errorSays(verdict, "nameless block contains a member")) return item;
    const std::size_t open = findOutside(item, "{");
    return isOnLine && open < item.size() ? item.subspan(open + 1) : TokenSpan{};
}

/// glslang declares the functions of every extension, enabled or not, in the shader's own scope.
bool rewordClash(Tokens& code, const Dialect& dialect, const Verdict& verdict) {
    const bool lacksName =
        errorSays(verdict, "must have the same parameter") || errorSays(verdict, "nameless block contains a member");
    if (!lacksName && !errorSays(verdict, "must have the same") && !errorSays(verdict, "redefinition") &&
        !errorSays(verdict, "redeclaration of existing name") && !errorSays(verdict, "extension not requested"))
        return false;
    for (const Item& item : topLevelItems(code)) {
        const TokenSpan suspects = suspectsIn(item.tokens, verdict);
        for (const std::string& name : globalNames(suspects)) {
            if (!lacksName && !errorSays(verdict, "'" + name + "'")) continue;
            const auto at = static_cast<std::size_t>(&suspects[findOutside(suspects, name)] - code.data());
            if (rewordGlobal(code, at, dialect, verdict)) return true;
        }
    }
    return false;
}

/// A built-in function of constants is a constant, but glslang cannot fold these. Each has a stand-in that it can fold,
/// and that gives the same type for a scalar or a square matrix.
bool rewordUnfoldable(Tokens& code, const Verdict& verdict) {
    static const std::map<std::string_view, std::string_view> standIns{{"sinh", "sin"},
                                                                       {"cosh", "sin"},
                                                                       {"tanh", "sin"},
                                                                       {"asinh", "sin"},
                                                                       {"acosh", "sin"},
                                                                       {"atanh", "sin"},
                                                                       {"fma", "clamp"},
                                                                       {"inverse", "+"},
                                                                       {"transpose", "+"},
                                                                       {"determinant", "float"},
                                                                       {"bitfieldReverse", "+"},
                                                                       {"bitCount", "int"},
                                                                       {"findLSB", "int"},
                                                                       {"findMSB", "int"},
                                                                       {"floatBitsToInt", "int"},
                                                                       {"floatBitsToUint", "uint"},
                                                                       {"intBitsToFloat", "float"},
                                                                       {"uintBitsToFloat", "float"},
                                                                       {"packHalf2x16", "uint"},
                                                                       {"packUnorm2x16", "uint"},
                                                                       {"packSnorm2x16", "uint"},
                                                                       {"packUnorm4x8", "uint"},
                                                                       {"packSnorm4x8", "uint"}};
    if (!errorSays(verdict, "constant")) return false;
    const std::set<std::string> own = globalNames(code);
    const auto isOnLine = [&](const SourceToken& token) { return token.origin == verdict.origin; };
    auto first = static_cast<std::size_t>(std::ranges::find_if(code, isOnLine) - code.begin());
    if (first == code.size()) return false;
    while (first > 0 && code[first - 1].text != ";") --first;
    bool changed = false;
    for (std::size_t i = first; i + 1 < code.size(); ++i) { // the statements that the line has a part in
        SourceToken& token = code[i];
        if (token.text == ";" && !isOnLine(code[i + 1])) break;
        const auto standIn = standIns.find(token.text);
        if (standIn == standIns.end() || code[i + 1].text != "(" || own.contains(token.text)) continue;
        token.text = standIn->second;
        token.spaced = true;
        changed = true;
    }
    return changed;
}

/// GLSL ES forbids a variable index into an array of fragment outputs. glslang refuses one into an output vector too,
/// so such a vector becomes an ordinary global.
bool rewordIndexedOutput(Tokens& code, const Verdict& verdict) {
    if (!errorSays(verdict, "variable indexing fragment shader output array")) return false;
    for (const Item& item : topLevelItems(code)) {
        const std::size_t out = findOutside(item.tokens, "out");
        if (out == item.tokens.size() || findOutside(item.tokens, "[") != item.tokens.size()) continue;
        const auto first = static_cast<std::size_t>(item.tokens.data() - code.data());
        for (std::size_t i = 0; i <= out; ++i) code[first + i].text.clear();
        return true;
    }
    return false;
}

} // namespace

bool rewordFalseError(Tokens& code, const Dialect& dialect, const Verdict& verdict) {
    try {
        return rewordClash(code, dialect, verdict) || rewordUnfoldable(code, verdict) ||
               rewordIndexedOutput(code, verdict);
    } catch (const SourceError&) {
        return false; // its brackets do not match, so it has a real error
    }
}

} // namespace shadelab::glsl
