#include <shadelab/core/text.hpp>
#include <shadelab/export/omissions.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab {
namespace {

/// Many FBX files have an empty clip, which is no loss.
bool movesAnything(const Rig& rig) {
    const auto deforms = [](const RiggedPart& part) { return part.skin || (part.channels && !part.channels->empty()); };
    return std::ranges::any_of(rig.parts, deforms) ||
           std::ranges::any_of(rig.clips, [](const Clip& clip) { return !clip.tracks.empty(); });
}

} // namespace

void Omissions::addRigs(const Scene& scene) {
    for (const Object& object : scene.objects) {
        if (object.visible && object.model->animation && movesAnything(object.model->animation->rig()))
            add(fmt::format("the rig and clips of {}, and holds only its pose", excerpt(objectName(object))));
    }
}

std::vector<std::string> Omissions::warnings(const Path& file) const {
    std::vector<std::string> warnings;
    warnings.reserve(lost_.size());
    for (const auto& [what, materials] : lost_) {
        std::string& warning = warnings.emplace_back(fmt::format("{}: leaves out {}", file.string(), what));
        if (!materials.empty()) warning += fmt::format(", in material '{}'", excerpt(*materials.begin()));
        if (materials.size() > 1) warning += " and " + counted(materials.size() - 1, "other");
    }
    return warnings;
}

} // namespace shadelab
