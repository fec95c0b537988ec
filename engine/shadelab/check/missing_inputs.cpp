#include <shadelab/check/differences.hpp>
#include <shadelab/check/missing_inputs.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::check {
namespace {

/// A value that is neither 0 nor the identity, and has no symmetry.
std::vector<double> trialValueFor(const glsl::Type& type) {
    constexpr std::array numbers{0.7, 0.3, 0.9, 0.6, 0.2};
    std::vector<double> value(type.isOpaque() ? 4 : type.components(), 1);
    if (!type.isOpaque() && !type.isFloatingPoint()) return value;
    for (std::size_t i = 0; i < value.size(); ++i) value[i] = numbers.at(i % numbers.size());
    return value;
}

} // namespace

std::vector<const program::Input*> missingInputs(const Rig& rig) {
    std::vector<const program::Input*> missing;
    for (const program::Binding& binding : rig.bindings().inputs) {
        if (binding.reason == program::Binding::Reason::Missing && binding.input->affectsPicture)
            missing.push_back(binding.input);
    }
    return missing;
}

std::string describeMissing(std::span<const program::Input* const> inputs) {
    constexpr std::size_t maxNamed = 6;
    if (inputs.size() == 1)
        return fmt::format("The input '{0}' has no source; set input.{0} to a source or a value.", inputs[0]->name);
    std::vector<std::string> names;
    for (const program::Input* input : inputs.first(std::min(inputs.size(), maxNamed)))
        names.push_back(fmt::format("'{}'", input->name));
    return fmt::format("The inputs {}{} have no source; set input.NAME to a source or a value.", fmt::join(names, ", "),
                       inputs.size() > maxNamed ? fmt::format(" and {} more", inputs.size() - maxNamed) : "");
}

std::vector<const program::Input*> missingInputsBehind(const Finding& broken, const Rig& rig,
                                                       Finding (*retry)(const Rig&)) {
    constexpr std::size_t maxTried = 32; // a long array would otherwise take a few pictures for each of its elements
    std::vector<const program::Input*> missing = missingInputs(rig);
    missing.resize(std::min(missing.size(), maxTried));
    std::erase_if(missing, [&](const program::Input* input) {
        const Rig changed = rig.withInput(input->name, trialValueFor(input->type));
        const bool matters = std::ranges::any_of(
            broken.exhibits, [&](const Exhibit& exhibit) { return changesLighting(rig, changed, exhibit.shot); });
        return !matters || (retry != nullptr && input->type.isScalar() && retry(changed).verdict != Verdict::Holds);
    });
    return missing;
}

} // namespace shadelab::check
