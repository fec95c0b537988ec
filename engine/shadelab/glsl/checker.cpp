#include <shadelab/glsl/checker.hpp>
#include <shadelab/glsl/qualifiers.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::glsl {

Checker::Checker(Module& module, CheckOptions options) : module_{module}, options_{std::move(options)} {}

void Checker::beginShader(Stage stage, Dialect dialect) {
    options_.vertex = stage == Stage::Vertex;
    options_.dialect = dialect;
    rowMajorByDefault_ = false;
    if (firstShader_) { // hides its names, and keeps those that have been declared since
        const Scopes::Names since = scopes_.takeSince(firstShader_->after);
        firstShader_->own = scopes_.takeSince(outsideShader_);
        scopes_.add(since);
    }
    outsideShader_ = scopes_.globals();
    auto& defaults = scopes_.innermost().defaultPrecisions;
    if (!dialect.es) return;
    // GLSL ES 3.00, section 4.5.4. A fragment shader has no default for floats.
    const bool fragment = stage == Stage::Fragment;
    defaults.insert({{"int", fragment ? Precision::Medium : Precision::High},
                     {"float", fragment ? Precision::None : Precision::High},
                     {"sampler2D", Precision::Low},
                     {"samplerCube", Precision::Low}});
}

void Checker::endShader() {
    options_.dialect = {};
    scopes_.innermost().defaultPrecisions = outsideShader_.scope.defaultPrecisions;
    if (!firstShader_) {
        firstShader_ = {.after = scopes_.globals(), .structs = module_.structs.size()};
        return;
    }
    Scopes::Names vertex = std::move(firstShader_->own);
    Scopes::Names fragment = scopes_.takeSince(outsideShader_);
    if (options_.vertex) std::swap(vertex, fragment);
    scopes_.addPair(std::move(vertex), std::move(fragment), options_.isSameCode);
}

// Desktop GLSL accepts precision qualifiers, but they mean nothing there. Code with no `#version` may be GLSL ES.
Precision Checker::precisionOf(const Declaration& declaration, const Type& type) const {
    const bool isDesktop = options_.dialect.version != 0 && !options_.dialect.es;
    return isDesktop ? Precision::None : glsl::precisionOf(declaration, type, scopes_);
}

// Mangles a name. Locals are numbered from 1 in each function, so that tests that differ only in their literals print
// as the same text. A test's locals may become globals that other tests share, so their names also encode their types.
std::string Checker::codeFor(const std::string& name, const Type& type) {
    constexpr std::size_t hashModulus = 1'000'000'007; // a prime that keeps the name short
    if (function_ == nullptr || !type.isKnown()) return fmt::format("sl{}N{}", ++globalNames_, name);
    const std::size_t typeNumber = inTest_ ? std::hash<std::string>{}(codeOf(type)) % hashModulus : 0;
    return fmt::format("sl{}T{}N{}", ++localNames_, typeNumber, name);
}

// A struct or a block that both shaders declare alike is one type, so that a uniform of that type can be shared.
std::string Checker::codeForStruct(const Struct& made) {
    const auto isSameMember = [](const Member& a, const Member& b) { return a.name == b.name && a.type == b.type; };
    for (std::size_t i = 0; firstShader_ && function_ == nullptr && i < firstShader_->structs; ++i) {
        const Struct& earlier = module_.structs[i];
        if (earlier.name == made.name && std::ranges::equal(earlier.members, made.members, isSameMember))
            return earlier.code;
    }
    return codeFor(made.name);
}

Variable& Checker::declare(Variable variable) {
    if (variable.type.base == Type::Base::Void) throw SourceError{variable.origin, "a variable cannot be void"};
    variable.code = codeFor(variable.name, variable.type);
    Variable& made = module_.variables.emplace_back(std::move(variable));
    if (!made.name.empty() && !scopes_.innermost().variables.emplace(made.name, &made).second)
        throw SourceError{made.origin, fmt::format("'{}' is declared twice", made.name)};
    return made;
}

void Checker::checkBody(Statement& statement, Function& function) {
    if (statement.children.empty()) return;
    if (function_ != nullptr)
        throw SourceError{statement.origin, "a function cannot be defined within another; is a '}' missing before it?"};
    if (std::exchange(function.defined, true))
        throw SourceError{statement.origin, fmt::format("'{}' is defined twice", function.name)};
    function_ = &function;
    inTest_ = statement.kind == Statement::Kind::Test;
    localNames_ = 0;
    function.origin = statement.origin;
    function.definition = statement.range;
    check(statement.children[0]);
    function_ = nullptr;
}

void Checker::checkFunction(Statement& statement) {
    Function made{.name = statement.text, .origin = statement.origin};
    made.result =
        expressions_.withSizes(baseOf(statement.declarations[0], false), statement.declarations[0].type.sizes);
    made.precise = isPrecise(statement.declarations[0]);
    made.precision = precisionOf(statement.declarations[0], made.result);
    ExpressionChecker::requireWithinLimit(made.result, made.origin);
    scopes_.open();
    for (Declaration& parameter : std::span{statement.declarations}.subspan(1)) {
        Declarator& declarator = parameter.declarators[0];
        const Type type = typeOf(baseOf(parameter, false), parameter.type.sizes, declarator, false);
        made.parameters.push_back(&declare({.name = declarator.name,
                                            .type = type,
                                            .storage = Variable::Storage::Parameter,
                                            .origin = declarator.origin,
                                            .passing = passingOf(parameter),
                                            .precision = precisionOf(parameter, type),
                                            .precise = isPrecise(parameter),
                                            .readOnly = parameter.has("const")}));
    }
    statement.declarations.clear();
    std::vector<Function*>& overloads = scopes_.functions[made.name];
    const auto same = std::ranges::find_if(
        overloads, [&](const Function* known) { return known->origin.line != 0 && known->takesSameTypesAs(made); });
    // A new overload goes in front, so that it is preferred to a built-in function with the same parameters.
    Function* function = same != overloads.end() ? *same : nullptr;
    if (function == nullptr) {
        function = &module_.functions.emplace_back(made);
        overloads.insert(overloads.begin(), function);
    }
    if (function->code.empty()) function->code = codeFor(made.name);
    if (function->result != made.result ||
        !std::ranges::equal(function->parameters, made.parameters, {}, &Variable::passing, &Variable::passing))
        throw SourceError{made.origin, fmt::format("'{}' differs from its earlier declaration", made.name)};
    if (!statement.children.empty()) function->parameters = made.parameters;
    statement.function = function;
    checkBody(statement, *function);
    scopes_.close();
    if (statement.children.empty()) statement = {};
}

void Checker::checkJump(Statement& statement) {
    if (statement.kind == Statement::Kind::Case && !statement.expressions.empty())
        statement.expressions[0].mustBeConstant = true;
    if (statement.kind != Statement::Kind::Return) return;
    if (!statement.expressions.empty()) return ExpressionChecker::require(statement.expressions[0], function_->result);
    if (function_->result.base != Type::Base::Void)
        throw SourceError{statement.origin,
                          fmt::format("'{}' must return {}", function_->name, spell(function_->result))};
}

void Checker::check(Statement& statement) {
    using enum Statement::Kind;
    if (statement.kind == Declaration) return checkDeclaration(statement);
    if (statement.kind == Function) return checkFunction(statement);
    if (statement.kind == Test) {
        glsl::Function& test =
            module_.functions.emplace_back(glsl::Function{.name = statement.text, .result = {Type::Base::Void}});
        statement.function = &test;
        return checkBody(statement, test);
    }
    for (glsl::Expression& expression : statement.expressions) expressions_.check(expression);
    if (statement.kind == If || statement.kind == Loop || statement.kind == DoLoop)
        ExpressionChecker::require(statement.expressions[0], {Type::Base::Bool});
    checkJump(statement);
    if (statement.kind == Block) scopes_.open();
    for (Statement& child : statement.children) check(child);
    if (statement.kind == Block) scopes_.close();
}

void Checker::add(Statement item) {
    check(item);
    if (item.kind != Statement::Kind::Sequence) return module_.items.push_back(std::move(item));
    std::ranges::move(item.children, std::back_inserter(module_.items));
}

const Function& Checker::addFunctionOf(Expression value, std::span<const Member> parameters) {
    const Origin origin = value.origin;
    Function& function =
        module_.functions.emplace_back(Function{.code = codeFor("value"), .origin = origin, .defined = true});
    scopes_.open();
    for (const Member& parameter : parameters)
        function.parameters.push_back(&declare({.name = parameter.name,
                                                .type = parameter.type,
                                                .storage = Variable::Storage::Parameter,
                                                .origin = origin}));
    expressions_.check(value);
    scopes_.close();
    function.result = value.type;
    const Statement leave{.kind = Statement::Kind::Return, .expressions = {std::move(value)}, .origin = origin};
    module_.items.push_back({.kind = Statement::Kind::Function,
                             .children = {{.kind = Statement::Kind::Block, .children = {leave}}},
                             .origin = origin,
                             .function = &function});
    return function;
}

} // namespace shadelab::glsl
