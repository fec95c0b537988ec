#include <shadelab/testing/expectations.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace shadelab::testing {
namespace {

constexpr std::array<Expectation, 10> allExpectations{{{"TRUE", 1, "{0} is true"},
                                                       {"FALSE", 1, "{0} is false"},
                                                       {"FINITE", 1, "{0} is finite"},
                                                       {"EQ", 2, "{0} == {1}"},
                                                       {"NE", 2, "{0} != {1}"},
                                                       {"LT", 2, "{0} < {1}"},
                                                       {"LE", 2, "{0} <= {1}"},
                                                       {"GT", 2, "{0} > {1}"},
                                                       {"GE", 2, "{0} >= {1}"},
                                                       {"NEAR", 3, "{0} is within {2} of {1}"}}};

struct GlslType {
    std::string name;
    std::string scalar;
    int rows = 1;
    int columns = 1;

    [[nodiscard]] bool isReal() const { return scalar == "float" || scalar == "double"; }
    [[nodiscard]] int size() const { return rows * columns; }

    [[nodiscard]] std::string component(std::string_view value, int index) const {
        if (columns > 1) return fmt::format("{}[{}][{}]", value, index / rows, index % rows);
        return rows > 1 ? fmt::format("{}[{}]", value, index) : std::string{value};
    }
};

std::vector<GlslType> glslTypes() {
    std::vector<GlslType> types;
    for (const auto& [scalar, prefix] :
         {std::pair{"float", ""}, {"int", "i"}, {"uint", "u"}, {"bool", "b"}, {"double", "d"}}) {
        types.push_back({scalar, scalar});
        for (int rows = 2; rows <= 4; ++rows) types.push_back({fmt::format("{}vec{}", prefix, rows), scalar, rows});
    }
    for (int columns = 2; columns <= 4; ++columns) {
        for (int rows = 2; rows <= 4; ++rows) {
            types.push_back({rows == columns ? fmt::format("mat{}", rows) : fmt::format("mat{}x{}", columns, rows),
                             "float", rows, columns});
        }
    }
    return types;
}

/// The body of the expectation's test of one component; empty if it does not take this scalar.
/// Compilers assume that no float is NaN, so that is read from the bits.
std::string scalarTest(std::string_view name, const GlslType& type) {
    const bool boolean = type.scalar == "bool";
    const std::string numbers = type.isReal() ? "sl_isNumber(a) && sl_isNumber(b) && " : "";
    if (name == "TRUE" || name == "FALSE") return boolean ? fmt::format("{}a", name == "TRUE" ? "" : "!") : "";
    if (name == "FINITE") return type.isReal() ? "sl_isFinite(a)" : "";
    if (name == "EQ" || name == "NE") return numbers + "a == b";
    if (boolean) return "";
    if (name == "NEAR")
        return numbers + (type.isReal() ? "sl_isNumber(c) && (a == b || abs(a - b) <= c)"
                                        : "(a > b ? uint(a - b) : uint(b - a)) <= uint(c)");
    return fmt::format("{}a {}{} b", numbers, name[0] == 'L' ? '<' : '>', name[1] == 'E' ? "=" : "");
}

std::string overload(const Expectation& expectation, std::span<const GlslType* const> types, bool logging) {
    constexpr std::array names{"a", "b", "c"};
    std::string parameters;
    std::string logs;
    std::vector<std::string> tests;
    for (std::size_t i = 0; i < types.size(); ++i) {
        parameters += fmt::format(", {} {}", types[i]->name, names.at(i));
        logs += fmt::format("sl_log({}); ", names.at(i));
    }
    for (int component = 0; component < types[0]->size(); ++component) {
        std::vector<std::string> arguments;
        for (std::size_t i = 0; i < types.size(); ++i) arguments.push_back(types[i]->component(names.at(i), component));
        tests.push_back(fmt::format("int(sl_is{}({}))", expectation.name, fmt::join(arguments, ", ")));
    }
    // A product, since && would make a branch of each component.
    return fmt::format("void sl_EXPECT_{}(uint site{}) {{ bool failed = {} {} 0; ++sl_expectations; sl_failures += "
                       "uint(failed); {} }}\n",
                       expectation.name, parameters, fmt::join(tests, " * "), expectation.name == "NE" ? "!=" : "==",
                       logging ? fmt::format("if (failed) {{ sl_put(site); {}}}", logs) : "");
}

std::string spellScalar(const std::string& scalar, std::span<const std::uint32_t> words) {
    if (scalar == "float") return fmt::format("{}", std::bit_cast<float>(words[0]));
    if (scalar == "double") return fmt::format("{}", std::bit_cast<double>(std::uint64_t{words[1]} << 32U | words[0]));
    if (scalar == "bool") return words[0] != 0 ? "true" : "false";
    return scalar == "int" ? std::to_string(static_cast<std::int32_t>(words[0])) : std::to_string(words[0]) + "u";
}

} // namespace

const Expectation* findExpectation(std::string_view name) {
    const auto* found = std::ranges::find(allExpectations, name, &Expectation::name);
    return found == allExpectations.end() ? nullptr : found;
}

std::string expectationOverloads(const Expectation& expectation, bool logging) {
    const std::vector<GlslType> types = glslTypes();
    std::string code;
    for (const GlslType& type : types) {
        const std::string test = scalarTest(expectation.name, type);
        if (test.empty()) continue;
        const GlslType* scalar = &*std::ranges::find(types, type.scalar, &GlslType::name);
        if (&type == scalar) {
            std::string parameters = type.name + " a";
            for (std::size_t i = 1; i < expectation.arguments; ++i)
                parameters += fmt::format(", {} {}", type.name, i == 1 ? 'b' : 'c');
            code += fmt::format("bool sl_is{}({}) {{ return {}; }}\n", expectation.name, parameters, test);
        }
        // From some argument on, a scalar may stand for all components.
        for (std::size_t whole = &type == scalar ? expectation.arguments : 1; whole <= expectation.arguments; ++whole) {
            std::vector<const GlslType*> arguments(whole, &type);
            arguments.resize(expectation.arguments, scalar);
            code += overload(expectation, arguments, logging);
        }
    }
    return code;
}

std::string logOverloads() {
    std::string code;
    std::size_t number = 0;
    for (const GlslType& type : glslTypes()) {
        code += fmt::format("void sl_log({} a) {{ sl_put({}u); ", type.name, number++);
        for (int i = 0; i < type.size(); ++i) {
            const std::string value = type.component("a", i);
            code += type.scalar == "double"
                        ? fmt::format("sl_put(unpackDouble2x32({0}).x); sl_put(unpackDouble2x32({0}).y); ", value)
                        : fmt::format("sl_put({}({})); ", type.scalar == "float" ? "floatBitsToUint" : "uint", value);
        }
        code += "}\n";
    }
    return code;
}

std::string takeLoggedValue(std::span<const std::uint32_t>& words) {
    const std::vector<GlslType> types = glslTypes();
    if (words.empty() || words[0] >= types.size()) return {};
    const GlslType& type = types[words[0]];
    const std::size_t width = type.scalar == "double" ? 2 : 1;
    if (words.size() <= width * static_cast<std::size_t>(type.size())) return {};
    std::vector<std::string> components;
    for (words = words.subspan(1); std::ssize(components) < type.size(); words = words.subspan(width)) {
        components.push_back(spellScalar(type.scalar, words));
    }
    return type.size() == 1 ? components[0] : fmt::format("{}({})", type.name, fmt::join(components, ", "));
}

} // namespace shadelab::testing
