#include <shadelab/core/text.hpp>
#include <shadelab/program/guess/slot_groups.hpp>

#include <algorithm>
#include <map>

namespace shadelab::program::guess {
namespace {

std::optional<LightType> kindNamedBy(const Words& words) {
    const std::size_t first = words.find("directional|point|spot");
    if (first == words.list.size()) return std::nullopt;
    if (words.list[first] == "directional") return LightType::Directional;
    return words.list[first] == "point" ? LightType::Point : LightType::Spot;
}

/// A group with only the name that this input gives its light.
SlotGroup groupNamedBy(const Input& input, const Symbol& symbol) {
    const bool isMember = input.name.find('.') != std::string::npos;
    const bool isStructOfLight =
        isMember && symbol.context.match("light|directional|spot") && symbol.own.match("!light");
    const bool isFlag = symbol.source().starts_with("light.N.is_");
    SlotGroup group{.namedKind = kindNamedBy(isStructOfLight || isFlag ? symbol.context : symbol.all)};
    std::string path = input.name;
    std::ranges::replace_if(path, [](char letter) { return letter == '[' || letter == ']'; }, '_');
    const std::vector<std::string> steps = split(path, '.');
    for (const std::string& step : steps) {
        const bool isKey = isStructOfLight && &step == &steps.back();
        const bool hasCoefficientNumber = &step == &steps.back() && symbol.source().ends_with("_attenuation") &&
                                          symbol.own.match("!light|constant|linear|quadratic") && !symbol.isInArray();
        for (const std::string& word : wordsOf(step).list) {
            if (isNumber(word) && !hasCoefficientNumber) group.number += word + " ";
            if (!isKey && !isNumber(word) && (!isKnownWord(word) || Words{{word}}.match("front|back|main")) &&
                !symbol.isBuiltIn())
                group.label += word + " ";
        }
    }
    return group;
}

class Grouper {
public:
    Grouper(const Evidence& evidence, const VectorUses& uses) : evidence_{evidence}, uses_{uses} {}

    std::vector<SlotGroup> run() && {
        std::vector<SlotGroup> rest;
        for (SlotGroup& group : groupsByName()) (placesLight(group) ? slots_ : rest).push_back(std::move(group));
        for (SlotGroup& group : rest) adopt(std::move(group));
        return std::move(slots_);
    }

private:
    [[nodiscard]] const Symbol& symbolOf(std::size_t input) const {
        return evidence_.symbols[evidence_.symbolOfInput[input]];
    }

    [[nodiscard]] std::vector<SlotGroup> groupsByName() const {
        std::vector<SlotGroup> groups;
        std::map<std::tuple<std::optional<LightType>, std::string, std::string>, std::size_t> groupNamed;
        for (std::size_t input = 0; input < evidence_.symbolOfInput.size(); ++input) {
            if (!symbolOf(input).needsSlot()) continue;
            const SlotGroup named = groupNamedBy(evidence_.program->inputs[input], symbolOf(input));
            const auto [entry, isNew] =
                groupNamed.try_emplace({named.namedKind, named.number, named.label}, groups.size());
            if (isNew) groups.push_back(named);
            groups[entry->second].inputs.push_back(input);
        }
        std::erase_if(groups, [&](const SlotGroup& group) {
            return std::ranges::none_of(group.inputs, [&](std::size_t input) { return evidence_.isInputLive[input]; });
        });
        return groups;
    }

    /// Whether it says where its light is. A spot's axis alone does not.
    [[nodiscard]] bool placesLight(const SlotGroup& group) const {
        return std::ranges::any_of(group.inputs, [&](std::size_t input) {
            const std::string_view source = symbolOf(input).source();
            const SymbolUse& use = uses_.symbols[evidence_.symbolOfInput[input]];
            const bool isAxis = use.signAtNormal == 0 && (use.signAlongRay != 0 || group.namedKind == LightType::Spot);
            return source == "light.N.position" ||
                   ((source == "light.N.direction" || source == "light.N.to_light") && !isAxis);
        });
    }

    /// How well a slot suits some keys whose names do not match its own. More is better.
    [[nodiscard]] std::array<bool, 4> suitability(const SlotGroup& slot, const SlotGroup& keys) const {
        const std::string_view key = symbolOf(keys.inputs[0]).source();
        const bool lacksKey =
            std::ranges::none_of(slot.inputs, [&](std::size_t input) { return symbolOf(input).source() == key; });
        const bool hasPosition = std::ranges::any_of(
            slot.inputs, [&](std::size_t input) { return symbolOf(input).source() == "light.N.position"; });
        const bool needsPosition = keys.namedKind ? keys.namedKind != LightType::Directional
                                                  : key.ends_with("attenuation") || key.ends_with("cutoff");
        return {lacksKey, slot.number == keys.number, hasPosition == needsPosition, slot.label == keys.label};
    }

    void adopt(SlotGroup keys) {
        constexpr std::size_t maxCandidates = 64; // bounds the search; later slots are never filled
        const auto candidates = std::span{slots_}.first(std::min(slots_.size(), maxCandidates));
        const auto best =
            std::ranges::max_element(candidates, {}, [&](const SlotGroup& slot) { return suitability(slot, keys); });
        const bool isOwnLight = best == candidates.end() ||
                                (!suitability(*best, keys)[0] && symbolOf(keys.inputs[0]).isVector()) ||
                                (!best->number.empty() && !keys.number.empty() && best->number != keys.number);
        if (isOwnLight) return slots_.push_back(std::move(keys));
        best->inputs.insert(best->inputs.end(), keys.inputs.begin(), keys.inputs.end());
    }

    const Evidence& evidence_;
    const VectorUses& uses_;
    std::vector<SlotGroup> slots_;
};

} // namespace

std::vector<SlotGroup> slotGroupsOf(const Evidence& evidence, const VectorUses& uses) {
    return Grouper{evidence, uses}.run();
}

} // namespace shadelab::program::guess
