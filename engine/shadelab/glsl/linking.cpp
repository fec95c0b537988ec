#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/link_rules.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::glsl {
namespace {

/// One side of a varying, with what it is matched by.
struct InterfaceEntry {
    Varying::End end;
    std::string name; ///< a member of a block is named after the block, and not after its instance
    std::optional<int> location;
    int component = 0;
    Type type;
    std::string interpolation;
};

void addInterfaceEntries(const InterfaceEntry& entry, std::vector<InterfaceEntry>& entries) {
    if (entry.type.structure == nullptr || entry.type.isArray()) {
        entries.push_back(entry);
        return;
    }
    std::optional<int> location = entry.location;
    for (const Member& member : entry.type.structure->members) {
        if (member.location) location = member.location;
        InterfaceEntry inner{.end = entry.end,
                             .name = entry.name + "." + member.name,
                             .location = location,
                             .component = member.component,
                             .type = member.type,
                             .interpolation =
                                 member.interpolation.empty() ? entry.interpolation : member.interpolation};
        inner.end.members.push_back(member.name);
        addInterfaceEntries(inner, entries);
        if (location) *location += member.type.locations();
    }
}

std::vector<InterfaceEntry> interfaceOf(const StageInterface& stage, Stage kind) {
    std::vector<InterfaceEntry> entries;
    for (const Variable* variable : stage.globals) {
        if (!isVarying(*variable, kind)) continue;
        addInterfaceEntries({.end = {variable},
                             .name = interfaceNameOf(*variable),
                             .location = variable->location,
                             .component = variable->linking.component,
                             .type = variable->type,
                             .interpolation = variable->interpolation},
                            entries);
    }
    return entries;
}

std::string fileNameOf(const StageInterface& stage) {
    return stage.source.files[stage.file].filename().string();
}

/// The line that declares a variable. A built-in one has none, so this is the line that first uses it.
std::string placeOfVariable(const StageInterface& stage, const Variable& variable) {
    if (!variable.isBuiltIn()) return stage.source.placeOf(variable.origin);
    const auto use = std::ranges::find_if(stage.source.tokens, [&](const SourceToken& token) {
        return token.text == variable.name && token.origin.file >= stage.file;
    });
    return stage.source.placeOf(use == stage.source.tokens.end() ? Origin{stage.file} : use->origin);
}

std::string whyUnmatched(const InterfaceEntry& input, const std::vector<InterfaceEntry>& outputs,
                         const StageInterface& vertex) {
    std::vector<std::string> names;
    for (const InterfaceEntry& output : outputs) {
        if (output.name == input.name) {
            return fmt::format("'{}' has location {} here, and {} in {}", input.name, input.location.value_or(0),
                               output.location.value_or(0), fileNameOf(vertex));
        }
        if (!output.end.variable->isBuiltIn()) names.push_back(output.name);
    }
    return fmt::format("'{}' is read here, but {} has no such output{}", input.name, fileNameOf(vertex),
                       names.empty() ? "" : "; " + suggestion(input.name, names));
}

/// Later versions of GLSL require fewer qualifiers to match, and let the fragment shader's decide.
void requireMatching(const InterfaceEntry& output, const InterfaceEntry& input, const StageInterface& vertex,
                     const StageInterface& fragment) {
    const auto require = [&](const std::string& here, const std::string& there) {
        if (here == there) return;
        failToLink(placeOfVariable(fragment, *input.end.variable),
                   fmt::format("'{}' is {} here, and {} at {}", input.name, here, there,
                               placeOfVariable(vertex, *output.end.variable)));
    };
    const Variable& from = *output.end.variable;
    const Variable& to = *input.end.variable;
    require(signatureOf(input.type), signatureOf(output.type));
    if (from.block.empty() && to.block.empty()) require(signatureOf(to.type), signatureOf(from.type));
    const auto qualifier = [](const InterfaceEntry& entry) {
        return entry.interpolation.empty() ? "smooth" : entry.interpolation;
    };
    const auto centroid = [](const Variable& one) { return one.linking.centroid ? "centroid" : "not centroid"; };
    const auto invariant = [](const Variable& one) { return one.precise ? "invariant" : "not invariant"; };
    const Dialect dialect = fragment.dialect;
    if (dialect.es || dialect.version < 430) require(qualifier(input), qualifier(output));
    if (dialect.version != 0 && dialect.version < (dialect.es ? 310 : 420)) require(centroid(to), centroid(from));
    if (dialect.version == 100) require(invariant(to), invariant(from));
}

void linkVaryings(const StageInterface& vertex, const StageInterface& fragment, Linkage& linkage) {
    const std::vector<InterfaceEntry> outputs = interfaceOf(vertex, Stage::Vertex);
    std::set<const Variable*> unwritten;
    for (const InterfaceEntry& input : interfaceOf(fragment, Stage::Fragment)) {
        const Variable& target = *input.end.variable;
        const bool isRead = fragment.uses(&target);
        const auto output = std::ranges::find_if(outputs, [&](const InterfaceEntry& candidate) {
            return input.location && candidate.location
                       ? candidate.location == input.location && candidate.component == input.component
                       : candidate.name == input.name;
        });
        if (!isRead && (output == outputs.end() || target.isBuiltIn())) continue;
        if (output == outputs.end())
            failToLink(placeOfVariable(fragment, target), whyUnmatched(input, outputs, vertex));
        requireMatching(*output, input, vertex, fragment);
        const Variable& source = *output->end.variable;
        if (isRead && !vertex.written.contains(&source) && unwritten.insert(&source).second) {
            linkage.warnings.push_back(fmt::format("{}: '{}' is undefined here, because {} never writes '{}'",
                                                   placeOfVariable(fragment, target), target.name, fileNameOf(vertex),
                                                   source.name));
        }
        linkage.varyings.push_back({output->end, input.end, input.type, input.interpolation});
    }
}

void requireVersionsToAgree(const StageInterface& vertex, const StageInterface& fragment) {
    const Dialect first = vertex.dialect;
    const Dialect second = fragment.dialect;
    if (first.version == 0 || second.version == 0 || (!first.es && !second.es)) return;
    if (first.es == second.es && first.version == second.version) return;
    const auto words = [](Dialect dialect) {
        return fmt::format("{}{}", dialect.version, dialect.es && dialect.version != 100 ? " es" : "");
    };
    failToLink(
        fragment.source.placeOf({fragment.file, 1}),
        fmt::format("this is #version {}, and {} is #version {}", words(second), fileNameOf(vertex), words(first)));
}

} // namespace

// The fixed pipeline's colours have another name in each stage.
std::string interfaceNameOf(const Variable& variable) {
    if (variable.name == "gl_Color") return "gl_FrontColor";
    if (variable.name == "gl_SecondaryColor") return "gl_FrontSecondaryColor";
    if (variable.block.empty()) return variable.name;
    return variable.isBlockMember ? variable.block + "." + variable.name : variable.block;
}

void failToLink(std::string_view place, std::string_view why) {
    fail("{}: error: the stages do not link: {}", place, why);
}

std::string signatureOf(const Type& type) {
    std::string signature = spell(type);
    if (type.structure == nullptr) return signature;
    std::vector<std::string> members;
    members.reserve(type.structure->members.size());
    for (const Member& member : type.structure->members)
        members.push_back(signatureOf(member.type) + " " + member.name);
    return fmt::format("{} {{ {}; }}", signature, fmt::join(members, "; "));
}

std::string Varying::End::code() const {
    std::string path = variable->code;
    for (const std::string& member : members) path += "." + codeOf(Member{member});
    return path;
}

bool isVarying(const Variable& global, Stage stage) {
    const std::string& name = global.name;
    const bool vertex = stage == Stage::Vertex;
    if (!name.starts_with("gl_"))
        return global.storage == (vertex ? Variable::Storage::Output : Variable::Storage::Input);
    if (name == "gl_TexCoord" || name == "gl_FogFragCoord") return true;
    return vertex ? name == "gl_FrontColor" || name == "gl_FrontSecondaryColor"
                  : name == "gl_Color" || name == "gl_SecondaryColor";
}

Linkage link(const StageInterface& vertex, const StageInterface& fragment) {
    Linkage linkage;
    requireVersionsToAgree(vertex, fragment);
    requireBlocksToAgree(vertex, fragment);
    linkUniforms(vertex, fragment, linkage);
    linkVaryings(vertex, fragment, linkage);
    return linkage;
}

} // namespace shadelab::glsl
