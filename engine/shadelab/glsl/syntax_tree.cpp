#include <shadelab/glsl/syntax_tree.hpp>

#include <algorithm>

namespace shadelab::glsl {

bool Declaration::has(std::string_view qualifier) const {
    return std::ranges::find(qualifiers, qualifier) != qualifiers.end();
}

bool Function::takesSameTypesAs(const Function& other) const {
    return std::ranges::equal(parameters, other.parameters, {}, &Variable::type, &Variable::type);
}

const Variable* rootOf(const Expression& path) {
    const bool goesOn = path.kind == Expression::Kind::Member || path.kind == Expression::Kind::Index;
    return goesOn ? rootOf(path.operands[0]) : path.variable;
}

} // namespace shadelab::glsl
