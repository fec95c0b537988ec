#include <shadelab/core/text.hpp>
#include <shadelab/export/omissions.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab {
namespace {

/// The parts of the model's rig that move its meshes. Many FBX files have an empty clip, which is no loss.
std::vector<std::string> rigFeatures(const Model& model) {
    if (!model.animation) return {};
    const Rig& rig = model.animation->rig();
    std::vector<std::string> features;
    if (std::ranges::any_of(rig.parts, [](const RiggedPart& part) { return part.skin != nullptr; }))
        features.emplace_back("skin");
    if (std::ranges::any_of(rig.parts, [](const RiggedPart& part) { return part.channels && !part.channels->empty(); }))
        features.emplace_back("blend shapes");
    const auto clips = std::ranges::count_if(rig.clips, [](const Clip& clip) { return !clip.tracks.empty(); });
    if (clips > 0) features.push_back(counted(static_cast<std::size_t>(clips), "clip"));
    return features;
}

} // namespace

void Omissions::addRigs(const Scene& scene) {
    for (const Object& object : scene.objects) {
        const std::vector<std::string> features = rigFeatures(*object.model);
        if (!object.visible || features.empty()) continue;
        add(fmt::format("the rig of {} ({}), and holds only its pose", excerpt(objectName(object)),
                        fmt::join(features, ", ")));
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
