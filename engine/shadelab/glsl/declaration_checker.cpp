// The part of the Checker that declares variables, structs and interface blocks.

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/checker.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/glsl/qualifiers.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace shadelab::glsl {

Type Checker::baseOf(Declaration& declaration, bool inBuffer) {
    const Declarator& written = declaration.type;
    if (declaration.members.empty()) {
        const auto type = scopes_.type(written.name);
        if (!type) scopes_.refuseAmbiguous(written.name, written.origin);
        if (!type) throw SourceError{written.origin, fmt::format("there is no type '{}'", excerpt(written.name))};
        return *type;
    }
    Struct made{written.name.empty() ? "struct" : written.name};
    for (Declaration& member : declaration.members) {
        const Type base = baseOf(member, inBuffer);
        for (Declarator& declarator : member.declarators)
            made.members.push_back({declarator.name, typeOf(base, member.type.sizes, declarator, inBuffer),
                                    interpolationOf(member), precisionOf(member, base),
                                    layoutNumber(member, "location"), layoutNumber(member, "component").value_or(0)});
    }
    if (made.members.empty()) throw SourceError{written.origin, "a struct needs a member"};
    if (hasLayout(declaration, "push_constant")) joinPushConstants(made);
    made.code = codeForStruct(made);
    Type type{.base = Type::Base::Struct, .structure = &module_.structs.emplace_back(std::move(made))};
    ExpressionChecker::requireWithinLimit(type, written.origin);
    if (declaration.isStruct && !written.name.empty() &&
        !scopes_.innermost().structs.emplace(written.name, type.structure).second)
        throw SourceError{written.origin, fmt::format("'{}' is declared twice", written.name)};
    return type;
}

// Two Vulkan stages often declare different parts of one push constant block. Both then get the members of both.
void Checker::joinPushConstants(Struct& block) {
    const auto isItsOtherPart = [&](const Variable& one) {
        return one.linking.pushConstant && one.block == block.name && !one.isBlockMember;
    };
    const auto other = std::ranges::find_if(module_.variables, isItsOtherPart);
    if (other == module_.variables.end()) return;
    Struct& first =
        *std::ranges::find_if(module_.structs, [&](const Struct& one) { return &one == other->type.structure; });
    const std::vector<Member> own = std::exchange(block.members, first.members);
    for (const Member& member : own) {
        const auto same = std::ranges::find(block.members, member.name, &Member::name);
        if (same == block.members.end()) {
            first.members.push_back(block.members.emplace_back(member));
        } else {
            *same = member; // if its type differs, the two blocks stay apart
        }
    }
}

// `sharedSizes` are those after the type, as in `float[2] a, b`. They are copied, since each
// declarator checks them again.
Type Checker::typeOf(const Type& base, std::vector<Expression> sharedSizes, Declarator& declarator, bool inBuffer) {
    Type type = expressions_.withSizes(expressions_.withSizes(base, sharedSizes), declarator.sizes);
    if (declarator.value.kind != Expression::Kind::Empty) expressions_.checkInitialiser(declarator.value, type);
    for (int& length : type.lengths) {
        if (length == 0) length = options_.lengthOf(declarator, inBuffer);
    }
    ExpressionChecker::requireWithinLimit(type, declarator.origin);
    return type;
}

std::optional<int> Checker::layoutNumber(const Declaration& declaration, std::string_view name) {
    const auto key = std::ranges::find(declaration.layout, name, &Declarator::name);
    if (key == declaration.layout.end()) return std::nullopt;
    constexpr double maxNumber = 65536; // far beyond any driver's limit
    Expression number = key->value;
    expressions_.check(number);
    const std::vector<double> value = number.constant ? valueOf(number) : std::vector<double>{};
    if (value.size() != 1 || value[0] < 0 || value[0] > maxNumber) return std::nullopt;
    return static_cast<int>(value[0]);
}

LinkQualifiers Checker::linkQualifiersOf(const Declaration& declaration) {
    const auto isRowMajor = [](const Declaration& one) { return hasLayout(one, "row_major"); };
    LinkQualifiers made{.component = layoutNumber(declaration, "component").value_or(0),
                        .set = layoutNumber(declaration, "set"),
                        .binding = layoutNumber(declaration, "binding"),
                        .rowMajor = (rowMajorByDefault_ || isRowMajor(declaration) ||
                                     std::ranges::any_of(declaration.members, isRowMajor)) &&
                                    !hasLayout(declaration, "column_major"),
                        .pushConstant = hasLayout(declaration, "push_constant"),
                        .centroid = declaration.has("centroid")};
    for (const char* packing : {"std140", "std430", "shared", "packed"}) {
        if (hasLayout(declaration, packing)) made.packing = packing;
    }
    return made;
}

void Checker::resize(Variable& array, int length) {
    array.type.lengths[0] = length;
    for (Statement& item : module_.items) {
        if (item.variable == &array) item.type = array.type;
    }
}

// The arrays of clip and cull distances take the size that a shader gives them. Other redeclarations only add
// qualifiers.
void Checker::redeclareBuiltIn(Declarator& declarator) {
    Variable* array = scopes_.variable(declarator.name);
    if (array == nullptr || !array->type.isArray() || !declarator.name.ends_with("Distance")) return;
    const Type type = expressions_.withSizes(array->type.element(), declarator.sizes);
    ExpressionChecker::requireWithinLimit(type, declarator.origin);
    if (type.isArray() && type.length() != 0) resize(*array, type.length());
}

// Returns null if the declarator only redeclares a variable.
Variable* Checker::define(const Declaration& declaration, const Type& base, Declarator& declarator,
                          Statement& sequence) {
    if (declarator.name.starts_with("gl_") && scopes_.depth() > 1) {
        redeclareBuiltIn(declarator);
        return nullptr;
    }
    const Type type = typeOf(base, declaration.type.sizes, declarator, declaration.has("buffer"));
    const auto earlier = scopes_.innermost().variables.find(declarator.name);
    if (earlier != scopes_.innermost().variables.end() && type.isArray() && earlier->second->type.isArray() &&
        options_.isInShader(declarator.origin)) {
        resize(*earlier->second, type.lengths[0]); // it redeclares an unsized array with a size
        return nullptr;
    }
    if (function_ != nullptr && type.base == Type::Base::Opaque)
        throw SourceError{declarator.origin, "a sampler or an image can only be a uniform or a parameter"};
    Expression& value = declarator.value;
    const bool initialised = value.kind != Expression::Kind::Empty;
    const bool readOnly = declaration.has("const");
    if (readOnly && !initialised)
        throw SourceError{declarator.origin, fmt::format("the constant '{}' needs a value", declarator.name)};
    value.mustBeConstant = readOnly && value.constant;
    const bool isBlock = !declaration.isStruct && !declaration.members.empty();
    Variable& variable =
        declare({.name = declarator.name,
                 .type = type,
                 .storage = function_ != nullptr ? Variable::Storage::Local : storageOf(declaration, options_.vertex),
                 .origin = declarator.origin,
                 .precision = precisionOf(declaration, type),
                 .precise = isPrecise(declaration),
                 .readOnly = readOnly,
                 .shared = declaration.has("shared"),
                 .constant = value.mustBeConstant,
                 .value = value.mustBeConstant ? valueOf(value) : std::vector<double>{},
                 .initialised = initialised,
                 .format = formatOf(declaration),
                 .interpolation = interpolationOf(declaration),
                 .location = layoutNumber(declaration, "location"),
                 .block = isBlock ? declaration.type.name : "",
                 .linking = linkQualifiersOf(declaration)});
    Statement& definition = sequence.children.emplace_back(Statement{.kind = Statement::Kind::Definition,
                                                                     .text = variable.code,
                                                                     .origin = declarator.origin,
                                                                     .type = type,
                                                                     .variable = &variable});
    if (initialised) definition.expressions.push_back(std::move(value));
    return &variable;
}

// The members of an interface block with no instance name are globals. They take consecutive locations.
void Checker::defineBlockMembers(Declaration& block, Statement& sequence) {
    std::optional<int> nextLocation = layoutNumber(block, "location");
    for (Declaration& member : block.members) {
        member.qualifiers.insert(member.qualifiers.end(), block.qualifiers.begin(), block.qualifiers.end());
        std::ranges::copy_if(block.layout, std::back_inserter(member.layout),
                             [](const Declarator& key) { return key.name != "location"; });
        const Type base = baseOf(member, block.has("buffer"));
        for (Declarator& declarator : member.declarators) {
            Variable* variable = define(member, base, declarator, sequence);
            if (variable == nullptr) continue;
            variable->block = block.type.name;
            variable->isBlockMember = true;
            if (!variable->location) variable->location = nextLocation;
            if (variable->location) nextLocation = *variable->location + variable->type.locations();
        }
    }
}

void Checker::recordWorkGroupSize(const Declaration& declaration) {
    for (Declarator key : declaration.layout) {
        constexpr std::string_view stem = "local_size_";
        Variable* size = scopes_.variable("gl_WorkGroupSize");
        if (size == nullptr || !key.name.starts_with(stem) || key.name.size() != stem.size() + 1 ||
            key.name.back() < 'x')
            continue;
        size->value.at(static_cast<std::size_t>(key.name.back() - 'x')) = expressions_.countOf(key.value);
    }
}

// In `precise a, b;` the parser has taken the first name for a type.
void Checker::makePrecise(Declaration& names) {
    names.declarators.push_back(names.type);
    for (const Declarator& name : names.declarators) {
        if (Variable* variable = scopes_.variable(name.name)) variable->precise = true;
    }
}

void Checker::checkDeclaration(Statement& statement) {
    Declaration declaration = std::move(statement.declarations[0]);
    statement = {.origin = statement.origin, .range = statement.range};
    if (declaration.has("precision")) {
        scopes_.innermost().defaultPrecisions[declaration.type.name] = precisionOf(declaration, {});
        return;
    }
    if (belongsToGeometryOrTessellation(declaration) && options_.isInShader(declaration.type.origin))
        throw LimitError{declaration.type.origin,
                         "geometry and tessellation shaders are not supported; test their functions through #include"};
    recordWorkGroupSize(declaration);
    const std::string& typeName = declaration.type.name;
    if (isPrecise(declaration) && !scopes_.type(typeName) && declaration.members.empty())
        return makePrecise(declaration);
    if (typeName.empty() && !declaration.isStruct) { // it sets defaults
        rowMajorByDefault_ = linkQualifiersOf(declaration).rowMajor;
        return;
    }
    if (typeName == "gl_PerVertex" && !declaration.declarators.empty()) return; // it redeclares `gl_in` or `gl_out`

    if (!declaration.isStruct && declaration.declarators.empty()) return defineBlockMembers(declaration, statement);
    const Type base = baseOf(declaration, declaration.has("buffer"));
    for (Declarator& declarator : declaration.declarators) define(declaration, base, declarator, statement);
}

} // namespace shadelab::glsl
