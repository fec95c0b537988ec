#include <shadelab/testing/passes/global_initialisation.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>
#include <functional>

namespace shadelab::testing {
namespace {

/// Whether it is an ordinary global of the `#include_shader`, and not a uniform, an input or an output.
bool isShaderGlobal(const TestFile& file, const Variable& variable) {
    return variable.storage == Variable::Storage::Global && file.source.isInShader(variable.origin);
}

void addDefinitions(const TestFile& file, Statement& body, const std::function<bool(const Variable&)>& wanted) {
    for (const Statement& item : file.module.items) {
        if (item.variable != nullptr && !item.variable->constant && wanted(*item.variable))
            body.children.emplace_back(item).declaredElsewhere = true;
    }
}

/// Statements that set the handle of each image in the variable. A handle has the image's number in y, its format's
/// number of channels in z, and in w the largest value of a narrow format, negated if it is signed. See images.glsl.
std::string imageHandleAssignments(const Variable& variable) {
    // A format such as `rgba16ui` is a letter for each channel, and then 8, 16 or 32 bits. With
    // none, there are 4 channels.
    const std::string_view format = variable.format;
    const std::size_t digits = std::min(format.find_first_of("138"), format.size());
    std::size_t channels = digits >= 1 && digits <= 4 ? digits : 4;
    if (format.starts_with("r11")) channels = 3;
    if (format.starts_with("rgb10")) channels = 4;
    const std::map<std::string_view, int> narrow{{"8", 255},      {"8ui", 255},        {"8i", -127},  {"8_snorm", -127},
                                                 {"10_a2", 1023}, {"10_a2ui", 1023},   {"16", 65535}, {"16ui", 65535},
                                                 {"16i", -32767}, {"16_snorm", -32767}};
    const auto found = narrow.find(format.substr(digits));
    const int levels = found == narrow.end() ? 0 : found->second;
    return forEachLeaf(variable.type, [&](const Type& leaf, const std::string& path) {
        const bool image = leaf.base == Type::Base::Opaque && leaf.name.find("image") != std::string::npos;
        return image ? fmt::format("{}{} = ivec4(0, ++sl_imageCount, {}, {}); ", variable.code, path, channels, levels)
                     : "";
    });
}

} // namespace

std::set<const Variable*> usedGlobals(const RewriteContext& context) {
    const TestFile& file = context.file;
    std::set<const Variable*> used;
    std::set<const glsl::Function*> called;
    const auto note = [&](const Expression& node) {
        used.insert(node.text == "subpassLoad" ? context.fragCoord : node.variable);
        called.insert(node.function);
    };
    // The built-in items, with line 0, come first. Going backwards, we know by then which of their
    // functions are called.
    for (std::size_t left = file.module.items.size(); left > 0; --left) {
        const Statement& item = file.module.items[left - 1];
        if (item.origin.line == 0 && !called.contains(item.function)) continue;
        forEachExpression(item, note);
        const Variable* variable = item.variable;
        if (variable != nullptr && !variable->isBuiltIn() &&
            (variable->initialised || variable->storage == Variable::Storage::Output))
            used.insert(variable);
    }
    for (const std::size_t binding : context.bindings) forEachSubexpression(file.bindings[binding].target, note);
    used.erase(nullptr);
    return used;
}

Statement initialiseGlobalsBody(RewriteContext& context, const std::set<const Variable*>& used) {
    const TestFile& file = context.file;
    Statement body{.kind = Statement::Kind::Block};
    addDefinitions(file, body,
                   [&](const Variable& variable) { return used.contains(&variable) && !variable.initialised; });
    std::string images;
    for (const Statement& definition : body.children) {
        if (definition.type.base == Type::Base::Opaque && definition.type.name.find("image") != std::string::npos)
            images += imageHandleAssignments(*definition.variable);
    }
    body.children.push_back(statementOf(images));
    for (const std::size_t binding : context.bindings)
        body.children.push_back(statementOf(fmt::format("$0.x = {}; ", binding + 1), {file.bindings[binding].target}));
    // The shader's globals are computed here from inputs that the test has not set yet, so their checks are muted.
    const std::size_t first = body.children.size();
    addDefinitions(file, body,
                   [&](const Variable& variable) { return used.contains(&variable) && variable.initialised; });
    for (Statement& definition : std::span{body.children}.subspan(first)) {
        if (!isShaderGlobal(file, *definition.variable)) continue;
        addBefore(definition, statementOf("sl_checksMuted = true; "));
        addAfter(definition, statementOf("sl_checksMuted = false; "));
    }
    return body;
}

Statement runShaderBody(RewriteContext& context, const std::set<const Variable*>& used) {
    const TestFile& file = context.file;
    OutputChecks checks;
    if (context.options.strict) checks = outputChecks(context);
    Statement body{.kind = Statement::Kind::Block,
                   .children = {statementOf("sl_discarded = false; "), std::move(checks.before)}};
    addDefinitions(file, body, [&](const Variable& variable) {
        return used.contains(&variable) && isShaderGlobal(file, variable);
    });
    const Expression call{.kind = Expression::Kind::Call, .type = file.main->result, .function = file.main};
    body.children.push_back({.kind = Statement::Kind::Expression, .expressions = {call}});
    body.children.push_back(std::move(checks.after));
    return body;
}

} // namespace shadelab::testing
