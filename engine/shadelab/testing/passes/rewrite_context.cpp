#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/rewrite_context.hpp>

#include <fmt/ranges.h>

#include <array>

namespace shadelab::testing {

bool RewriteContext::isTestCode(const Statement& statement) const {
    if (!inGeneratedFunction()) return inTestCode();
    return statement.variable != nullptr && statement.variable->origin.file == 0 && !statement.variable->isBuiltIn();
}

std::string RewriteContext::temporary(const Type& type) const {
    function->temporaries.push_back(type);
    return glsl::temporaryName(function->temporaries.size() - 1);
}

std::string RewriteContext::spillOperands(std::span<const Type> types, std::vector<std::string>& names) const {
    std::string text;
    for (std::size_t i = 0; i < types.size(); ++i)
        text += fmt::format("{} = ${}, ", names.emplace_back(temporary(types[i])), i);
    return text;
}

std::string RewriteContext::addSite(LogSite site) {
    if (options.report != Report::Log && site.kind == LogSite::Kind::Place) return "0u";
    sites.push_back(std::move(site));
    return inTest() ? fmt::format("(sl_firstSite + {}u)", sites.size() - sitesBeforeStep - 1)
                    : fmt::format("{}u", sites.size());
}

std::string RewriteContext::report(LogSite site, std::string_view condition, std::span<const std::string> values) {
    if (site.check && options.allowed.contains(*site.check)) return "false";
    // The function of runtime.glsl that counts each kind of site. An input is not counted, so it
    // gets a plain conversion.
    constexpr std::array counters{"sl_countExpectation", "sl_countFault", "sl_countMessage",
                                  "sl_countWarning",     "bool",          "sl_isTraced"};
    const char* counter = counters.at(static_cast<std::size_t>(site.kind));
    const bool isFailure = site.isFailure();
    site.inFunction = !inTest() && site.kind != LogSite::Kind::Assignment;
    const std::string logger = options.report == Report::Log ? generated.logger(site.types, site.inFunction) : "";
    const std::string number = addSite(std::move(site));
    std::string counted = fmt::format("{}({}{})", counter, condition, isFailure ? ", " + number : "");
    if (logger.empty()) return counted;
    return fmt::format("{}({}, {}{}{})", logger, counted, number, values.empty() ? "" : ", ", fmt::join(values, ", "));
}

void wrapInCode(Expression& node, std::string text) {
    Expression outer{.kind = Expression::Kind::Code,
                     .text = std::move(text),
                     .type = node.type,
                     .origin = node.origin,
                     .range = node.range,
                     .token = node.token};
    outer.operands.push_back(std::move(node));
    node = std::move(outer);
}

void replaceWithCode(Expression& node, std::string text) {
    node.kind = Expression::Kind::Code;
    node.text = std::move(text);
    node.variable = nullptr;
}

Expression codeOf(std::string text) {
    return {.kind = Expression::Kind::Code, .text = std::move(text)};
}

Statement statementOf(std::string text, std::vector<Expression> operands) {
    return {.kind = Statement::Kind::Code, .text = std::move(text), .expressions = std::move(operands)};
}

Statement companionOf(const Statement& definition, std::string name) {
    return {.kind = Statement::Kind::Definition,
            .text = std::move(name),
            .type = definition.type,
            .declaredElsewhere = definition.declaredElsewhere};
}

void addBefore(Statement& statement, Statement first) {
    addAfter(first, std::move(statement));
    statement = std::move(first);
}

void addAfter(Statement& statement, Statement last) {
    Statement both;
    both.children.push_back(std::move(statement));
    both.children.push_back(std::move(last));
    statement = std::move(both);
}

bool isAccessPath(const Expression& node) {
    return node.kind == Expression::Kind::Name || node.kind == Expression::Kind::Member ||
           node.kind == Expression::Kind::Index;
}

} // namespace shadelab::testing
