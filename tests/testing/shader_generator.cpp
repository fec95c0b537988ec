#include "testing/shader_generator.hpp"

#include <fmt/format.h>

#include <array>

namespace shadelab::tests {
namespace {

constexpr const char* generatedShaderHead = R"(#version 410
uniform vec4 a, b;
uniform int n;
out uvec4 result;
struct Cell { vec2 v; int count; };
Cell cells[2] = Cell[](Cell(a.xy, n), Cell(b.zw, 3));
float total = a.w;
float wrap(float x) { return floor(fract(x / 16.0) * 64.0) / 4.0 - 8.0; }
uint isOdd(float x) { return uint((floatBitsToUint(x) & 0x7f800000u) == 0x7f800000u); }
)";

constexpr const char* generatedMain = R"(
void main() {
    float x = a.z;
    int k = n;
    float y = f2(x, b.y, k);
    uint odd = isOdd(normalize(a.xy - b.xy).x) + 2u * isOdd(a.z / (a.w - b.w)) + 4u * isOdd(log2(b.z));
    result = uvec4(floatBitsToUint(vec2(x + 16.0 * y, total + 16.0 * cells[0].v.y + 256.0 * cells[1].v.x) + 10000.0),
                   k + 31 * cells[0].count + 961 * cells[1].count, odd);
}
)";

} // namespace

std::string ShaderGenerator::pick(const std::vector<std::string>& choices) {
    return choices.at(static_cast<std::size_t>(random_.below(static_cast<int>(choices.size()))));
}

std::string ShaderGenerator::floatVariable() {
    return pick({"x", "y", "total", "v.x", "v[k & 3]", "cells[0].v.y", "cells[k & 1].v.x"});
}

// The elements of a braced list are evaluated in order, so one seed gives one shader with any C++ compiler.
std::string ShaderGenerator::floatValue(int depth) {
    if (depth == 0)
        return pick({floatVariable(), floatVariable(), "a.x", "b.y", fmt::format("{:.2f}", random_.below(32) / 4.0)});
    const std::array parts{floatValue(depth - 1), floatValue(depth - 1), intValue(depth - 1), condition(depth - 1)};
    const std::string form =
        pick({"wrap({0} + {1})", "wrap({0} - {1} * 3.0)", "wrap({0} * {1})", "min({0}, {1})", "abs(- {0})",
              "({3} ? {0} : {1})", "wrap(dot(v.wy, vec2({0}, {1})))", "wrap((mat2(v) * vec2({0}, 1)).y)",
              "wrap(mix({0}, {1}, 0.25))", "float({2} & 7)", "step({0}, {1})"});
    return fmt::format(fmt::runtime(form), parts[0], parts[1], parts[2], parts[3]);
}

std::string ShaderGenerator::intValue(int depth) {
    if (depth == 0) return pick({"k", "n", "cells[1].count", std::to_string(random_.below(9))});
    const std::array parts{intValue(depth - 1), intValue(depth - 1), floatValue(depth - 1)};
    const std::string form = pick({"({0} + {1})", "({0} * {1} ^ 5)", "(({0} & 255) % (({1} & 7) + 1))",
                                   "({0} >> ({1} & 3))", "int({2})", "max({0}, {1})", "bitCount({0})"});
    return fmt::format(fmt::runtime(form), parts[0], parts[1], parts[2]);
}

std::string ShaderGenerator::condition(int depth) {
    const std::array parts{floatValue(depth), floatValue(0), intValue(depth)};
    const std::string form = pick({"{0} < {1}", "({2} & 1) == 0", "({0} > 0.0 && {2} != 2)", "({2} > 3 || {0} == {1})",
                                   "any(lessThan(v.xy, vec2({0}, {1})))"});
    return fmt::format(fmt::runtime(form), parts[0], parts[1], parts[2]);
}

std::string ShaderGenerator::simpleStatement(bool inLoop) {
    std::vector<std::string> forms{"{0} = {1};",
                                   "{0} = {1};",
                                   "{0} += {1}; {0} = wrap({0});",
                                   "v.zx = v.xz; v.w = {1};",
                                   "k = {2};",
                                   "cells[k & 1].count += {2};",
                                   "cells[k++ & 1].count--;",
                                   "cells[1] = cells[{2} & 1];",
                                   "if ({3} && ++k > 2) return {1};",
                                   "if ({3} && ({2} & 7) == 1) discard;"};
    if (inLoop) forms.insert(forms.end(), {"if ({3}) break;", "if ({3}) continue;"});
    if (functions_ > 0) forms.insert(forms.end(), {"y = f{4}(x, {1}, k);", "if (f{4}(y, {1}, k) > 0.0) total = {1};"});
    const std::array parts{
        floatVariable(), floatValue(2), intValue(2), condition(1), std::to_string(random_.below(functions_)),
        pick(forms)};
    return fmt::format(fmt::runtime(parts[5]), parts[0], parts[1], parts[2], parts[3], parts[4]);
}

std::string ShaderGenerator::statement(int depth, bool inLoop) {
    if (depth == 0 || random_.chance()) return simpleStatement(inLoop);
    const std::array parts{condition(1),
                           intValue(1),
                           block(depth - 1, inLoop),
                           simpleStatement(false),
                           block(depth - 1, true),
                           fmt::format("i{}", loops_++)};
    const std::string form = pick({"if ({0}) {2} else {{ {3} }}", "for (int {5} = {1} & 3; {5} > 0; --{5}) {4}",
                                   "int {5} = 0; do {4} while (++{5} < 3 && {0});",
                                   "switch ({1} & 3) {{ case 0: {3} case 1: ++k; break; default: {3} }}"});
    return fmt::format(fmt::runtime(form), parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
}

std::string ShaderGenerator::block(int depth, bool inLoop) {
    std::string text = "{\n";
    for (int left = 2 + random_.below(2); left > 0; --left) text += statement(depth, inLoop) + "\n";
    return text + "}";
}

std::string ShaderGenerator::shader() {
    std::string text = generatedShaderHead;
    for (functions_ = 0; functions_ < 3; ++functions_) {
        const std::array parts{block(2 - functions_ % 2, false), floatValue(1)};
        text += fmt::format("float f{}(inout float x, float y, inout int k) {{\nvec4 v = b;\n{}\nreturn {};\n}}\n",
                            functions_, parts[0], parts[1]);
    }
    return text + generatedMain;
}

} // namespace shadelab::tests
