#include <shadelab/testing/passes/hoister.hpp>

#include <fmt/ranges.h>

#include <utility>

namespace shadelab::testing {

std::string Hoister::hoistValue(Expression& operand) {
    std::string name = context_.temporary(operand.type);
    Expression kept{.kind = Expression::Kind::Code, .text = name, .type = operand.type};
    add(name + " = $0", std::exchange(operand, std::move(kept)));
    return name;
}

void Hoister::hoistIndices(Expression& path) {
    if (path.kind != Expression::Kind::Member && path.kind != Expression::Kind::Index) return;
    hoistIndices(path.operands[0]);
    if (path.kind == Expression::Kind::Member) return;
    Expression& index = path.operands[1];
    if (!index.mustBeConstant && index.type.isKnown()) hoistValue(index);
}

void Hoister::add(const std::string& code, Expression operand) {
    steps_.emplace_back(codeOf(code)).operands.push_back(std::move(operand));
}

void Hoister::replace(Expression& node) {
    if (steps_.size() == 1 &&
        steps_[0].text == "$0") { // nothing was hoisted, so later passes can still see the operation
        node = std::move(std::exchange(steps_, {})[0].operands[0]);
        return;
    }
    std::vector<std::string> places(steps_.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = fmt::format("${}", i);
    replaceWithCode(node, fmt::format("({})", fmt::join(places, ", ")));
    node.function = nullptr;
    node.operands = std::exchange(steps_, {});
}

Expression readOf(Expression path) {
    for (Expression* part = &path; isAccessPath(*part); part = part->operands.data()) {
        part->access = glsl::Access::Read;
        if (part->operands.empty()) break;
    }
    return path;
}

} // namespace shadelab::testing
