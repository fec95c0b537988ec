#include <shadelab/testing/passes/generated_functions.hpp>

#include <fmt/format.h>

namespace shadelab::testing {
namespace {

using LeafCode = std::function<std::string(const Type&, const std::string&)>;

std::string leavesFrom(const Type& type, const std::string& path, int depth, const LeafCode& code) {
    if (type.isArray()) {
        return fmt::format("for (int sl_i{0} = 0; sl_i{0} < {1}; ++sl_i{0}) {{ {2}}} ", depth, type.length(),
                           leavesFrom(type.element(), fmt::format("{}[sl_i{}]", path, depth), depth + 1, code));
    }
    std::string text;
    if (type.isMatrix()) {
        for (int column = 0; column < type.columns; ++column)
            text += code(type.element(), fmt::format("{}[{}]", path, column));
        return text;
    }
    if (type.structure == nullptr) return code(type, path);
    for (const glsl::Member& member : type.structure->members)
        text += leavesFrom(member.type, path + "." + codeOf(member), depth, code);
    return text;
}

/// A statement that leaves a leaf of `x` unchanged, but makes it depend on a uniform.
std::string barrierStatement(const Type& leaf, const std::string& path) {
    const std::string x = "x" + path;
    switch (leaf.base) {
    case Type::Base::Float: return fmt::format("{0} = uintBitsToFloat(floatBitsToUint({0}) ^ sl_opaqueZeroBits); ", x);
    case Type::Base::Double: return fmt::format("{} *= double(sl_opaqueZero) + 1.0; ", x);
    case Type::Base::Bool:
    case Type::Base::Int:
    case Type::Base::Uint:
        return fmt::format("{0} = {1}({2}({0}) ^ sl_opaqueZeroBits); ", x, codeOf(leaf),
                           codeOf(leaf.withBase(Type::Base::Uint)));
    default: return "";
    }
}

/// Statements that write a leaf to the log. It takes one cell, except that each double takes a cell of its own.
std::string logStatements(const Type& leaf, const std::string& value) {
    if (leaf.base == Type::Base::Double) {
        std::string text;
        for (int i = 0; i < leaf.rows; ++i)
            text += fmt::format("sl_logWrite(uvec4(unpackDouble2x32({}{}), 0, 0)); ", value, componentOf(leaf, i));
        return text;
    }
    std::string padding;
    for (int i = leaf.rows; i < 4; ++i) padding += ", 0";
    return fmt::format("sl_logWrite(uvec4({}({}){})); ", leaf.base == Type::Base::Float ? "floatBitsToUint" : "", value,
                       padding);
}

} // namespace

std::string forEachLeaf(const Type& type, const LeafCode& code) {
    return leavesFrom(type, "", 0, code);
}

std::string componentOf(const Type& leaf, int index) {
    constexpr std::string_view letters = "xyzw";
    if (leaf.rows == 1) return "";
    return fmt::format(".{}", letters[static_cast<std::size_t>(index)]);
}

std::string fillStatements(const std::string& variable, const Type& type, std::string_view value) {
    return forEachLeaf(type, [&](const Type& leaf, const std::string& path) {
        return fmt::format("{}{} = {}({}); ", variable, path, codeOf(leaf), value);
    });
}

std::string GeneratedFunctions::define(std::string_view result, std::string_view parameters, std::string_view body) {
    const std::string rest = fmt::format("({}) {{ {} }}\n", parameters, body);
    const auto [entry, isNew] =
        names_.try_emplace(std::string{result} + rest, fmt::format("sl_generated{}", names_.size()));
    if (isNew) text_ += fmt::format("{} {}{}", result, entry->second, rest);
    return entry->second;
}

std::string GeneratedFunctions::splat(const Type& type, std::string_view value) {
    if (!type.isAggregate() && !type.isMatrix()) return fmt::format("{}({})", codeOf(type), value);
    return define(codeOf(type), "", fmt::format("{} x; {}return x;", codeOf(type), fillStatements("x", type, value))) +
           "()";
}

std::string GeneratedFunctions::foldingBarrier(const Type& type) {
    return define(codeOf(type), codeOf(type) + " x", forEachLeaf(type, barrierStatement) + "return x;");
}

std::string GeneratedFunctions::anyNonZero(const Type& type) {
    const auto counting = [](const Type& leaf, const std::string& path) {
        return fmt::format("count += int(x{} != {}(0)); ", path, codeOf(leaf));
    };
    return define("bool", codeOf(type) + " x", "int count = 0; " + forEachLeaf(type, counting) + "return count != 0;");
}

std::string GeneratedFunctions::logger(std::span<const Type> types, bool withCallers) {
    std::string parameters = "bool holds, uint site";
    std::string puts = withCallers ? "sl_logWrite(uvec4(site)); sl_logCallStack(); " : "sl_logWrite(uvec4(site)); ";
    for (std::size_t i = 0; i < types.size(); ++i) {
        parameters += fmt::format(", {} x{}", codeOf(types[i]), i);
        puts += forEachLeaf(types[i], [&](const Type& leaf, const std::string& path) {
            return logStatements(leaf, fmt::format("x{}{}", i, path));
        });
    }
    return define("bool", parameters, "if (holds) { " + puts + "} return holds;");
}

} // namespace shadelab::testing
