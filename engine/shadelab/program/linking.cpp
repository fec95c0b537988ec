#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/linking.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace shadelab::program {
namespace {

/// One side of a varying, with what it is matched by.
struct InterfaceEntry {
    Varying::End end;
    std::string name; ///< a member of a block is named after the block, and not after its instance
    std::optional<int> location;
    glsl::Type type;
    std::string interpolation;
};

void addInterfaceEntries(const InterfaceEntry& entry, std::vector<InterfaceEntry>& entries) {
    if (entry.type.structure == nullptr || entry.type.isArray()) {
        entries.push_back(entry);
        return;
    }
    std::optional<int> location = entry.location;
    for (const glsl::Member& member : entry.type.structure->members) {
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
std::string interfaceNameOf(const glsl::Variable& variable) {
    if (variable.name == "gl_Color") return "gl_FrontColor";
    if (variable.name == "gl_SecondaryColor") return "gl_FrontSecondaryColor";
    if (variable.block.empty()) return variable.name;
    return variable.isBlockMember ? variable.block + "." + variable.name : variable.block;
}

std::vector<InterfaceEntry> interfaceOf(const Stage& stage) {
    std::vector<InterfaceEntry> entries;
    for (const glsl::Variable* variable : stage.globals()) {
        if (roleOf(*variable, stage.kind) != Role::Varying) continue;
        addInterfaceEntries({.end = {variable},
                             .name = interfaceNameOf(*variable),
                             .location = variable->location,
                             .type = variable->type,
                             .interpolation = variable->interpolation},
                            entries);
    }
    return entries;
}

/// The line that declares a variable. A built-in one has none, so this is the line that first uses it.
Place placeOfVariable(const Stage& stage, const glsl::Variable& variable) {
    if (!variable.isBuiltIn()) return stage.placeOf(variable.origin);
    const auto use = std::ranges::find(stage.source.tokens, variable.name, &glsl::SourceToken::text);
    return stage.placeOf(use == stage.source.tokens.end() ? glsl::Origin{} : use->origin);
}

[[noreturn]] void failToLink(const Place& place, std::string_view why) {
    fail("{}: error: the stages do not link: {}", place.text(), why);
}

std::string whyUnmatched(const InterfaceEntry& input, const std::vector<InterfaceEntry>& outputs, const Stage& vertex) {
    std::vector<std::string> names;
    for (const InterfaceEntry& output : outputs) {
        if (output.name == input.name) {
            return fmt::format("'{}' has location {} here, and {} in {}", input.name, input.location.value_or(0),
                               output.location.value_or(0), vertex.file().filename().string());
        }
        if (!output.end.variable->isBuiltIn()) names.push_back(output.name);
    }
    return fmt::format("'{}' is read here, but {} has no such output{}", input.name, vertex.file().filename().string(),
                       names.empty() ? "" : "; " + suggestion(input.name, names));
}

/// Since GLSL 4.30, only the fragment shader's interpolation qualifier counts.
void requireMatching(const InterfaceEntry& output, const InterfaceEntry& input, const Stage& vertex,
                     const Stage& fragment) {
    const Place here = placeOfVariable(fragment, *input.end.variable);
    const std::string there = placeOfVariable(vertex, *output.end.variable).text();
    if (spell(output.type) != spell(input.type)) {
        failToLink(here, fmt::format("'{}' is {} here, and {} at {}", input.name, spell(input.type), spell(output.type),
                                     there));
    }
    if (input.type.structure != nullptr)
        fail("{}: an array of structs cannot be passed between the stages here; pass an array of each member",
             here.text());
    const auto qualifier = [](const InterfaceEntry& entry) {
        return entry.interpolation.empty() ? "smooth" : entry.interpolation;
    };
    if (output.interpolation != input.interpolation && (fragment.es || fragment.version < 430))
        failToLink(
            here, fmt::format("'{}' is {} here, and {} at {}", input.name, qualifier(input), qualifier(output), there));
}

void linkVaryings(const Stage& vertex, const Stage& fragment, Linkage& linkage) {
    const std::vector<InterfaceEntry> outputs = interfaceOf(vertex);
    std::set<const glsl::Variable*> unwritten;
    for (const InterfaceEntry& input : interfaceOf(fragment)) {
        if (!fragment.uses(*input.end.variable)) continue;
        const auto output = std::ranges::find_if(outputs, [&](const InterfaceEntry& candidate) {
            return input.location && candidate.location ? candidate.location == input.location
                                                        : candidate.name == input.name;
        });
        const Place here = placeOfVariable(fragment, *input.end.variable);
        if (output == outputs.end()) failToLink(here, whyUnmatched(input, outputs, vertex));
        requireMatching(*output, input, vertex, fragment);
        const glsl::Variable& source = *output->end.variable;
        if (!vertex.written.contains(&source) && unwritten.insert(&source).second) {
            linkage.warnings.push_back(fmt::format("{}: '{}' is undefined here, because {} never writes '{}'",
                                                   here.text(), input.end.variable->name,
                                                   vertex.file().filename().string(), source.name));
        }
        linkage.varyings.push_back({output->end, input.end, input.type, input.interpolation});
    }
}

/// A struct is spelt with its members, since two stages may give one name to different structs.
std::string signatureOf(const glsl::Type& type) {
    std::string signature = spell(type);
    if (type.structure == nullptr) return signature;
    std::vector<std::string> members;
    members.reserve(type.structure->members.size());
    for (const glsl::Member& member : type.structure->members)
        members.push_back(signatureOf(member.type) + " " + member.name);
    return fmt::format("{} {{ {}; }}", signature, fmt::join(members, "; "));
}

void requireUniformsToAgree(const Stage& vertex, const Stage& fragment) {
    const auto isOwnUniform = [](const glsl::Variable* variable) {
        return !variable->isBuiltIn() && variable->storage == glsl::Variable::Storage::Uniform;
    };
    const std::vector<const glsl::Variable*> earlier = vertex.globals();
    for (const glsl::Variable* second : fragment.globals()) {
        const auto first = std::ranges::find_if(earlier, [&](const glsl::Variable* candidate) {
            return isOwnUniform(candidate) && interfaceNameOf(*candidate) == interfaceNameOf(*second);
        });
        if (!isOwnUniform(second) || first == earlier.end() || signatureOf((*first)->type) == signatureOf(second->type))
            continue;
        failToLink(fragment.placeOf(second->origin),
                   fmt::format("the uniform '{}' is {} here, and {} at {}", interfaceNameOf(*second),
                               signatureOf(second->type), signatureOf((*first)->type),
                               vertex.placeOf((*first)->origin).text()));
    }
}

/// The members of each uniform block that has no instance name, by the block's name.
std::map<std::string, std::pair<std::string, glsl::Origin>> bareUniformBlocksOf(const Stage& stage) {
    std::map<std::string, std::pair<std::string, glsl::Origin>> blocks;
    for (const glsl::Variable* member : stage.globals()) {
        if (!member->isBlockMember || member->storage != glsl::Variable::Storage::Uniform) continue;
        blocks.try_emplace(member->block, "", member->origin).first->second.first +=
            fmt::format(" {} {};", signatureOf(member->type), member->name);
    }
    return blocks;
}

void requireBlocksToAgree(const Stage& vertex, const Stage& fragment) {
    const auto earlier = bareUniformBlocksOf(vertex);
    for (const auto& [name, second] : bareUniformBlocksOf(fragment)) {
        const auto first = earlier.find(name);
        if (first == earlier.end() || first->second.first == second.first) continue;
        failToLink(fragment.placeOf(second.second),
                   fmt::format("the block '{}' is {{{} }} here, and {{{} }} at {}", name, second.first,
                               first->second.first, vertex.placeOf(first->second.second).text()));
    }
}

void requireVersionsToAgree(const Stage& vertex, const Stage& fragment) {
    if (vertex.version == 0 || fragment.version == 0 || (!vertex.es && !fragment.es)) return;
    if (vertex.es == fragment.es && (vertex.version == 100) == (fragment.version == 100)) return;
    failToLink({fragment.file(), 1},
               fmt::format("this is #version {}, and {} is #version {}", fragment.source.texts.front().version,
                           vertex.file().filename().string(), vertex.source.texts.front().version));
}

/// The output at location 0, or else the first that has no location.
const glsl::Variable& colorOutputOf(const Stage& fragment) {
    std::vector<const glsl::Variable*> outputs = fragment.globals();
    std::erase_if(outputs, [&](const glsl::Variable* variable) {
        return roleOf(*variable, fragment.kind) != Role::FragmentOutput || !fragment.written.contains(variable) ||
               variable->location.value_or(0) != 0;
    });
    if (outputs.empty()) {
        fail("{}: error: the shader writes no colour at location 0, so it would draw nothing",
             fragment.placeOf(fragment.main->origin).text());
    }
    const auto located =
        std::ranges::find_if(outputs, [](const glsl::Variable* output) { return output->location == 0; });
    return located != outputs.end() ? **located : *outputs.front();
}

} // namespace

Linkage link(const Stage& vertex, const Stage& fragment) {
    requireVersionsToAgree(vertex, fragment);
    requireUniformsToAgree(vertex, fragment);
    requireBlocksToAgree(vertex, fragment);
    if (std::ranges::count(vertex.written, "gl_Position", &glsl::Variable::name) == 0) {
        fail("{}: error: the shader never writes gl_Position, so it would draw nothing",
             vertex.placeOf(vertex.main->origin).text());
    }
    Linkage linkage{.colorOutput = &colorOutputOf(fragment)};
    linkVaryings(vertex, fragment, linkage);
    return linkage;
}

} // namespace shadelab::program
