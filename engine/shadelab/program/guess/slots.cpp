#include <shadelab/program/guess/slot_groups.hpp>
#include <shadelab/program/guess/steps.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace shadelab::program::guess {
namespace {

/// Each assumption costs a pass over the graph, so no more than this many counts, types or codes are tried.
constexpr std::size_t maxAssumptions = 6;

/// What the inputs of a slot can describe.
struct Abilities {
    bool hasPosition = false;
    bool hasDirection = false; ///< one that is lit from, and not a spot's axis
    bool isHomogeneous = false;
    bool hasCone = false;
    bool hasSwitch = false;
    std::optional<std::size_t> typeSymbol{};
};

Abilities abilitiesOf(const SlotGroup& group, const Evidence& evidence, const VectorUses& uses) {
    Abilities can;
    for (const std::size_t input : group.inputs) {
        const std::size_t index = evidence.symbolOfInput[input];
        const std::string_view source = evidence.symbols[index].source();
        const SymbolUse& use = uses.symbols[index];
        if (!evidence.symbols[index].isLive) continue;
        const bool isPosition = source == "light.N.position";
        const bool isDirection = source == "light.N.direction" || source == "light.N.to_light";
        can.hasPosition |= isPosition && (use.isPoint || use.signAtNormal == 0);
        can.hasDirection |= use.signAtNormal != 0 || (isDirection && !use.isGeometric());
        can.isHomogeneous |= isPosition && use.readsW;
        can.hasCone |= source.find("cutoff") != std::string_view::npos || (isDirection && use.signAlongRay != 0);
        can.hasSwitch |= source == "light.N.type" || source.starts_with("light.N.is_");
        if (source == "light.N.type") can.typeSymbol = index;
    }
    return can;
}

LightType kindOf(const Abilities& can) {
    if (!can.hasPosition) return LightType::Directional;
    return can.hasCone ? LightType::Spot : LightType::Point;
}

/// The constants that a symbol is compared with, and then one that stands for the `else` of those comparisons.
std::vector<int> codesComparedWith(const Evidence& evidence, std::size_t symbol) {
    constexpr double largestCode = 1e6;
    std::set<int> codes;
    for (const Node& node : evidence.graph.nodes) {
        for (std::size_t side = 0; side < 2 && node.isComparison(); ++side) {
            const std::vector<double>& value = evidence.graph.operand(node, 1 - side).value;
            if (evidence.symbolAt(evidence.graph.operand(node, side)) == symbol && value.size() == 1 &&
                std::abs(value[0]) < largestCode && codes.size() < maxAssumptions)
                codes.insert(static_cast<int>(value[0]));
        }
    }
    std::vector<int> all{codes.begin(), codes.end()};
    int other = 0;
    while (codes.contains(other)) ++other;
    all.push_back(other);
    return all;
}

using TypeCodes = std::array<std::optional<int>, 3>;

/// Tries each code of a light's `type`, and sees which kind of light the rest of the slot then describes.
TypeCodes typeCodesOf(const SlotGroup& group, const Evidence& evidence, std::size_t typeSymbol) {
    TypeCodes codes;
    for (const int code : codesComparedWith(evidence, typeSymbol)) {
        const Evidence assumed = evidence.assuming(typeSymbol, code);
        Abilities can = abilitiesOf(group, assumed, vectorUsesOf(assumed));
        if (!can.hasPosition && !can.hasDirection) continue; // this code turns the light off
        const LightType kind = can.hasDirection && !can.hasCone ? LightType::Directional : kindOf(can);
        std::optional<int>& found = codes.at(static_cast<std::size_t>(kind));
        if (!found) found = code;
    }
    return codes;
}

LightSlot slotWithTypeCodes(const TypeCodes& codes) {
    LightSlot slot{codes[1] ? LightType::Point : codes[2] ? LightType::Spot : LightType::Directional};
    const int fallback = codes.at(static_cast<std::size_t>(slot.kind)).value_or(0);
    for (std::size_t kind = 0; kind < codes.size(); ++kind) {
        slot.alsoTakes.at(kind) = codes.at(kind).has_value();
        slot.typeCodes.at(kind) = codes.at(kind).value_or(fallback);
    }
    return slot;
}

LightSlot slotWith(const Abilities& can, std::optional<LightType> namedKind) {
    if (!can.hasPosition && !can.hasDirection) return {namedKind.value_or(LightType::Point), {true, true, true}};
    const bool takesDirectional = can.isHomogeneous || (can.hasDirection && can.hasSwitch);
    const bool takesPoint = can.hasPosition && namedKind != LightType::Spot; // as a cone of 180 degrees, if need be
    return {kindOf(can), {takesDirectional, takesPoint, false}};
}

/// The symbols that are named as a count of lights, and the integers with no guess that bound something.
std::vector<std::size_t> possibleCounts(const Evidence& evidence) {
    std::vector<bool> isBound(evidence.symbols.size());
    for (const Node& node : evidence.graph.nodes) {
        if (!node.is("<", 2) && !node.is(">=", 2)) continue;
        if (const auto symbol = evidence.symbolAt(evidence.graph.operand(node, 1))) isBound[*symbol] = true;
    }
    std::vector<std::size_t> counts;
    for (std::size_t i = 0; i < evidence.symbols.size() && counts.size() < maxAssumptions; ++i) {
        const Symbol& symbol = evidence.symbols[i];
        const bool mayCount =
            isBound[i] && symbol.isOpenUniform() && symbol.type().isScalar() && symbol.type().isInteger();
        if (mayCount || symbol.source() == "light_count") counts.push_back(i);
    }
    return counts;
}

/// A count is that of the slots which are lost when it is 0. If those are not all the slots, it counts their kind.
void refineCount(Evidence& evidence, std::size_t count, std::span<const SlotGroup> groups,
                 std::span<const LightSlot> slots) {
    constexpr std::array sources{"light_count.directional", "light_count.point", "light_count.spot"};
    const Evidence assumed = evidence.assuming(count, 0);
    std::set<LightType> counted;
    std::set<LightType> all;
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        all.insert(slots[slot].kind);
        const auto isLost = [&](std::size_t input) {
            return evidence.isInputLive[input] && !assumed.isInputLive[input];
        };
        if (std::ranges::any_of(groups[slot].inputs, isLost)) counted.insert(slots[slot].kind);
    }
    Symbol& symbol = evidence.symbols[count];
    if (!counted.empty()) symbol.offer("light_count");
    if (!symbol.guess) return;
    if (counted.empty() && symbol.own.match("directional|direction")) counted = {LightType::Directional};
    if (counted.empty() && symbol.own.match("point")) counted = {LightType::Point};
    if (counted.empty() && symbol.own.match("spot")) counted = {LightType::Spot};
    if (counted.size() == 1 && counted != all) symbol.offer(sources.at(static_cast<std::size_t>(*counted.begin())));
}

std::vector<LightSlot> slotsOf(std::span<const SlotGroup> groups, const Evidence& evidence, const VectorUses& uses) {
    std::vector<LightSlot> slots;
    std::map<std::size_t, TypeCodes> codesOfSymbol;
    for (const SlotGroup& group : groups) {
        const Abilities can = abilitiesOf(group, evidence, uses);
        const bool isNewType = can.typeSymbol && !codesOfSymbol.contains(*can.typeSymbol);
        if (isNewType && evidence.graph.isComplete && codesOfSymbol.size() < maxAssumptions)
            codesOfSymbol[*can.typeSymbol] = typeCodesOf(group, evidence, *can.typeSymbol);
        const auto codes = can.typeSymbol ? codesOfSymbol.find(*can.typeSymbol) : codesOfSymbol.end();
        const bool hasCodes = codes != codesOfSymbol.end() && codes->second != TypeCodes{};
        slots.push_back(hasCodes ? slotWithTypeCodes(codes->second) : slotWith(can, group.namedKind));
    }
    return slots;
}

} // namespace

void assignSlots(Evidence& evidence, const VectorUses& uses, ShaderProgram& program) {
    const std::vector<SlotGroup> groups = slotGroupsOf(evidence, uses);
    program.slots = slotsOf(groups, evidence, uses);
    for (std::size_t slot = 0; slot < groups.size(); ++slot) {
        for (const std::size_t input : groups[slot].inputs) program.inputs[input].slot = slot;
    }
    for (const std::size_t count : possibleCounts(evidence)) refineCount(evidence, count, groups, program.slots);
}

} // namespace shadelab::program::guess
