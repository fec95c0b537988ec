#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/linking.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace shadelab::glsl {
namespace {

/// One side of a varying, with what it is matched by.
struct InterfaceEntry {
    Varying::End end;
    std::string name; ///< a member of a block is named after the block, and not after its instance
    std::optional<int> location;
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
        InterfaceEntry inner{.end = entry.end,
                             .name = entry.name + "." + member.name,
                             .location = location,
                             .type = member.type,
                             .interpolation =
                                 member.interpolation.empty() ? entry.interpolation : member.interpolation};
        inner.end.members.push_back(member.name);
        addInterfaceEntries(inner, entries);
        if (location) *location += member.type.locations();
    }
}

/// The fixed pipeline's colours have another name in each stage.
std::string interfaceNameOf(const Variable& variable) {
    if (variable.name == "gl_Color") return "gl_FrontColor";
    if (variable.name == "gl_SecondaryColor") return "gl_FrontSecondaryColor";
    if (variable.block.empty()) return variable.name;
    return variable.isBlockMember ? variable.block + "." + variable.name : variable.block;
}

std::vector<InterfaceEntry> interfaceOf(const StageInterface& stage, Stage kind) {
    std::vector<InterfaceEntry> entries;
    for (const Variable* variable : stage.globals) {
        if (!isVarying(*variable, kind)) continue;
        addInterfaceEntries({.end = {variable},
                             .name = interfaceNameOf(*variable),
                             .location = variable->location,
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

[[noreturn]] void failToLink(std::string_view place, std::string_view why) {
    fail("{}: error: the stages do not link: {}", place, why);
}

/// A struct is spelt with its members, since two stages may give one name to different structs.
std::string signatureOf(const Type& type) {
    std::string signature = spell(type);
    if (type.structure == nullptr) return signature;
    std::vector<std::string> members;
    members.reserve(type.structure->members.size());
    for (const Member& member : type.structure->members)
        members.push_back(signatureOf(member.type) + " " + member.name);
    return fmt::format("{} {{ {}; }}", signature, fmt::join(members, "; "));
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

/// Since GLSL 4.30, only the fragment shader's interpolation qualifier counts.
void requireMatching(const InterfaceEntry& output, const InterfaceEntry& input, const StageInterface& vertex,
                     const StageInterface& fragment) {
    const auto require = [&](const std::string& here, const std::string& there) {
        if (here == there) return;
        failToLink(placeOfVariable(fragment, *input.end.variable),
                   fmt::format("'{}' is {} here, and {} at {}", input.name, here, there,
                               placeOfVariable(vertex, *output.end.variable)));
    };
    require(signatureOf(input.type), signatureOf(output.type));
    const auto qualifier = [](const InterfaceEntry& entry) {
        return entry.interpolation.empty() ? "smooth" : entry.interpolation;
    };
    if (fragment.dialect.es || fragment.dialect.version < 430) require(qualifier(input), qualifier(output));
}

void linkVaryings(const StageInterface& vertex, const StageInterface& fragment, Linkage& linkage) {
    const std::vector<InterfaceEntry> outputs = interfaceOf(vertex, Stage::Vertex);
    std::set<const Variable*> unwritten;
    for (const InterfaceEntry& input : interfaceOf(fragment, Stage::Fragment)) {
        const Variable& target = *input.end.variable;
        const bool isRead = fragment.uses(&target);
        const auto output = std::ranges::find_if(outputs, [&](const InterfaceEntry& candidate) {
            return input.location && candidate.location ? candidate.location == input.location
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

bool isOwnUniform(const Variable& variable) {
    return !variable.isBuiltIn() &&
           (variable.storage == Variable::Storage::Uniform || variable.storage == Variable::Storage::Buffer);
}

/// The precision of a variable, or those of a struct's or a block's members.
std::string precisionsOf(const Type& type, Precision own) {
    if (type.structure == nullptr) return std::string{spell(own)};
    std::vector<std::string> members;
    members.reserve(type.structure->members.size());
    for (const Member& member : type.structure->members)
        members.emplace_back(trim(precisionsOf(member.type, member.precision) + " " + member.name));
    return fmt::format("{{ {}; }}", fmt::join(members, "; "));
}

/// GLSL ES 1.00 is held to this only for a uniform that both stages use, as in WebGL 1. The members of a block are
/// exempt.
bool needsOnePrecision(const StageInterface& vertex, const Variable* first, const StageInterface& fragment,
                       const Variable* second) {
    if (!vertex.dialect.es || !fragment.dialect.es || !second->block.empty()) return false;
    return fragment.dialect.version > 100 || (vertex.uses(first) && fragment.uses(second));
}

void linkUniforms(const StageInterface& vertex, const StageInterface& fragment, Linkage& linkage) {
    for (const Variable* second : fragment.globals) {
        if (!isOwnUniform(*second)) continue;
        const std::string name = interfaceNameOf(*second);
        const auto found = std::ranges::find_if(vertex.globals, [&](const Variable* candidate) {
            return isOwnUniform(*candidate) && interfaceNameOf(*candidate) == name;
        });
        if (found == vertex.globals.end() || *found == second) continue;
        const Variable* first = *found;
        const auto require = [&](const std::string& here, const std::string& there) {
            if (here == there) return;
            failToLink(fragment.source.placeOf(second->origin),
                       fmt::format("the uniform '{}' is {} here, and {} at {}", name, here, there,
                                   vertex.source.placeOf(first->origin)));
        };
        require(signatureOf(second->type), signatureOf(first->type));
        if (needsOnePrecision(vertex, first, fragment, second))
            require(precisionsOf(second->type, second->precision), precisionsOf(first->type, first->precision));
        linkage.sharedUniforms.emplace_back(first, second);
    }
}

/// The members of each interface block of one kind, and the block's first line, by the block's name.
using BlockLayouts = std::map<std::string, std::pair<std::string, Origin>>;

BlockLayouts blocksOf(const StageInterface& stage, Variable::Storage storage) {
    BlockLayouts blocks;
    for (const Variable* variable : stage.globals) {
        if (variable->block.empty() || variable->storage != storage) continue;
        std::string& layout = blocks.try_emplace(variable->block, "", variable->origin).first->second.first;
        const std::vector<Member> members = variable->isBlockMember
                                                ? std::vector<Member>{{variable->name, variable->type}}
                                                : variable->type.structure->members;
        for (const Member& member : members) layout += fmt::format(" {} {};", signatureOf(member.type), member.name);
    }
    return blocks;
}

/// A uniform or buffer block needs an instance name in both stages or in neither.
void requireInstanceNamesToAgree(const StageInterface& vertex, const StageInterface& fragment) {
    for (const Variable* second : fragment.globals) {
        if (!isOwnUniform(*second) || second->block.empty()) continue;
        for (const Variable* first : vertex.globals) {
            if (!isOwnUniform(*first) || first->block != second->block || first->isBlockMember == second->isBlockMember)
                continue;
            failToLink(fragment.source.placeOf(second->origin),
                       fmt::format("the block '{}' has {} instance name here, and {} at {}", second->block,
                                   second->isBlockMember ? "no" : "an", first->isBlockMember ? "none" : "one",
                                   vertex.source.placeOf(first->origin)));
        }
    }
}

void requireBlocksToAgree(const StageInterface& vertex, const StageInterface& fragment) {
    using enum Variable::Storage;
    for (const auto& [ofVertex, ofFragment] : {std::pair{Uniform, Uniform}, {Buffer, Buffer}, {Output, Input}}) {
        const BlockLayouts earlier = blocksOf(vertex, ofVertex);
        for (const auto& [name, second] : blocksOf(fragment, ofFragment)) {
            const auto first = earlier.find(name);
            if (first == earlier.end() || first->second.first == second.first) continue;
            failToLink(fragment.source.placeOf(second.second),
                       fmt::format("the block '{}' is {{{} }} here, and {{{} }} at {}", name, second.first,
                                   first->second.first, vertex.source.placeOf(first->second.second)));
        }
    }
    requireInstanceNamesToAgree(vertex, fragment);
}

void requireVersionsToAgree(const StageInterface& vertex, const StageInterface& fragment) {
    const Dialect first = vertex.dialect;
    const Dialect second = fragment.dialect;
    if (first.version == 0 || second.version == 0 || (!first.es && !second.es)) return;
    if (first.es == second.es && (first.version == 100) == (second.version == 100)) return;
    const auto words = [](Dialect dialect) {
        return fmt::format("{}{}", dialect.version, dialect.es && dialect.version != 100 ? " es" : "");
    };
    failToLink(
        fragment.source.placeOf({fragment.file, 1}),
        fmt::format("this is #version {}, and {} is #version {}", words(second), fileNameOf(vertex), words(first)));
}

} // namespace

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
