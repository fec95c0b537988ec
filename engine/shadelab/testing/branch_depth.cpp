#include <shadelab/testing/branch_depth.hpp>

#include <fmt/format.h>

namespace shadelab::testing {

BranchDepths::BranchDepths(const TestFile& file) : file_{file} {
    for (const glsl::Statement& item : file.module.items) {
        if (item.function != nullptr) bodies_[item.function] = &item;
    }
}

BranchDepths::Depth BranchDepths::depthOf(const glsl::Function* function) {
    if (const auto found = known_.find(function); found != known_.end()) return found->second;
    int exits = 0;
    return known_[function] = bodies_.contains(function) ? depthOf(*bodies_.at(function), exits) : Depth{};
}

// `exits` counts the ways out of the function that come before the statement, and is increased by those inside it.
BranchDepths::Depth BranchDepths::depthOf(const glsl::Statement& statement, int& exits) {
    using Kind = glsl::Statement::Kind;
    const int exitsBefore = exits;
    Depth depth{.deepest = statement.origin};
    const auto reach = [&](const Depth& inner, int levelsAround) {
        if (inner.levels + levelsAround > depth.levels) depth = {inner.levels + levelsAround, inner.deepest};
    };
    for (const glsl::Expression& value : statement.expressions) {
        forEachSubexpression(value, [&](const glsl::Expression& node) {
            if (node.function != nullptr) reach(depthOf(node.function), 0);
            if (node.function != nullptr && file_.calls.at(node.function).discards) ++exits;
            if (node.kind != glsl::Expression::Kind::Intrinsic || node.text != "RUN_SHADER") return;
            for (const EntryPoint& entry : file_.pipeline) reach(depthOf(entry.main), 0);
        });
    }
    for (const glsl::Statement& child : statement.children) {
        const int around = statement.kind == Kind::If ? 1 : exits - exitsBefore;
        reach(depthOf(child, exits), around);
    }
    if (statement.kind == Kind::Return || statement.kind == Kind::Discard) ++exits;
    return depth;
}

std::optional<std::string> BranchDepths::warningFor(std::size_t test) {
    constexpr int safeDepth = 76; // the generated code adds a few levels of its own
    const Depth depth = depthOf(file_.module.items[file_.tests[test].item].function);
    if (depth.levels <= safeDepth) return std::nullopt;
    return fmt::format("{}: this line is inside about {} branches, counting each else if and each earlier return or "
                       "discard. llvmpipe computes wrong results beyond 80, so the test may pass or fail wrongly",
                       file_.source.placeOf(depth.deepest), depth.levels);
}

} // namespace shadelab::testing
