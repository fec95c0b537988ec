#include <shadelab/core/text.hpp>
#include <shadelab/glsl/link_rules.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace shadelab::glsl {
namespace {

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

/// Vulkan matches resources by set and binding, so one name may stand for two. Without a `set`, a pair is taken for
/// Vulkan's only if the types differ too.
bool areSeparateResources(const Variable& first, const Variable& second) {
    const LinkQualifiers& a = first.linking;
    const LinkQualifiers& b = second.linking;
    if (a.pushConstant && b.pushConstant)
        return !first.isBlockMember && signatureOf(first.type) != signatureOf(second.type);
    if (a.pushConstant || b.pushConstant) return true;
    if (!a.binding || !b.binding || (a.binding == b.binding && a.set.value_or(0) == b.set.value_or(0))) return false;
    return a.set || b.set || first.isBlockMember != second.isBlockMember ||
           signatureOf(first.type) != signatureOf(second.type) || (first.isBlockMember && first.name != second.name);
}

/// Qualifiers that only one of the stages gives are no conflict, apart from the order of a matrix.
void requireOneDeclaration(const StageInterface& vertex, const Variable& first, const StageInterface& fragment,
                           const Variable& second) {
    const auto require = [&](const std::string& here, const std::string& there) {
        if (here == there || here.empty() || there.empty()) return;
        failToLink(fragment.source.placeOf(second.origin),
                   fmt::format("the uniform '{}' is {} here, and {} at {}", interfaceNameOf(second), here, there,
                               vertex.source.placeOf(first.origin)));
    };
    const auto at = [](std::string_view what, std::optional<int> number) {
        return number ? fmt::format("at {} {}", what, *number) : "";
    };
    const auto order = [](const Variable& one) { return one.linking.rowMajor ? "row_major" : "column_major"; };
    require(signatureOf(second.type), signatureOf(first.type));
    require(at("binding", second.linking.binding), at("binding", first.linking.binding));
    require(at("location", second.location), at("location", first.location));
    require(second.format, first.format);
    require(second.linking.packing, first.linking.packing);
    if (!second.block.empty() && (!second.isBlockMember || second.type.columns > 1))
        require(order(second), order(first));
    if (needsOnePrecision(vertex, &first, fragment, &second))
        require(precisionsOf(second.type, second.precision), precisionsOf(first.type, first.precision));
}

/// Two different uniforms cannot have one location. Nor can they have one name, if one is in a block with no instance
/// name.
void requireNoClash(const StageInterface& vertex, const Variable& first, const StageInterface& fragment,
                    const Variable& second) {
    const bool shareLocation = first.location && first.location == second.location;
    const bool shareName = first.name == second.name && first.block.empty() != second.block.empty() &&
                           (first.isBlockMember || second.isBlockMember);
    if (!shareLocation && !shareName) return;
    failToLink(fragment.source.placeOf(second.origin),
               fmt::format("the uniform '{}' has the same {} as '{}' at {}", interfaceNameOf(second),
                           shareName ? "name" : "location", interfaceNameOf(first),
                           vertex.source.placeOf(first.origin)));
}

struct BlockLayout {
    const Variable* first = nullptr; ///< its instance, or else its first member
    std::string members{};
};

/// The interface blocks of one kind, by their names. Each stage may declare its own part of a push constant block.
std::map<std::string, BlockLayout> blocksOf(const StageInterface& stage, Variable::Storage storage) {
    std::map<std::string, BlockLayout> blocks;
    for (const Variable* variable : stage.globals) {
        if (variable->block.empty() || variable->storage != storage || variable->linking.pushConstant) continue;
        BlockLayout& block = blocks.try_emplace(variable->block, BlockLayout{variable}).first->second;
        const auto addMember = [&](const Type& type, const std::string& name) {
            block.members += fmt::format(" {} {};", signatureOf(type), name);
        };
        if (variable->isBlockMember) {
            addMember(variable->type, variable->name);
        } else {
            for (const Member& member : variable->type.structure->members) addMember(member.type, member.name);
        }
    }
    return blocks;
}

/// Unlike an input block, a uniform or buffer block needs an instance name in both stages or in neither.
void requireOneLayout(const StageInterface& vertex, const BlockLayout& there, const StageInterface& fragment,
                      const BlockLayout& here) {
    const Variable& first = *there.first;
    const Variable& second = *here.first;
    if (areSeparateResources(first, second)) return;
    const auto refuse = [&](const std::string& difference) {
        failToLink(
            fragment.source.placeOf(second.origin),
            fmt::format("the block '{}' {} at {}", second.block, difference, vertex.source.placeOf(first.origin)));
    };
    if (here.members != there.members) refuse(fmt::format("is {{{} }} here, and {{{} }}", here.members, there.members));
    if (isOwnUniform(second) && first.isBlockMember != second.isBlockMember)
        refuse(second.isBlockMember ? "has no instance name here, and one" : "has an instance name here, and none");
}

} // namespace

void requireBlocksToAgree(const StageInterface& vertex, const StageInterface& fragment) {
    using enum Variable::Storage;
    for (const auto& [ofVertex, ofFragment] : {std::pair{Uniform, Uniform}, {Buffer, Buffer}, {Output, Input}}) {
        const std::map<std::string, BlockLayout> earlier = blocksOf(vertex, ofVertex);
        for (const auto& [name, block] : blocksOf(fragment, ofFragment)) {
            if (earlier.contains(name)) requireOneLayout(vertex, earlier.at(name), fragment, block);
        }
    }
}

void linkUniforms(const StageInterface& vertex, const StageInterface& fragment, Linkage& linkage) {
    for (const Variable* second : fragment.globals) {
        for (const Variable* first : vertex.globals) {
            if (!isOwnUniform(*first) || !isOwnUniform(*second) || first == second ||
                areSeparateResources(*first, *second))
                continue;
            if (interfaceNameOf(*first) != interfaceNameOf(*second)) {
                requireNoClash(vertex, *first, fragment, *second);
                continue;
            }
            requireOneDeclaration(vertex, *first, fragment, *second);
            linkage.sharedUniforms.emplace_back(first, second);
        }
    }
}

} // namespace shadelab::glsl
