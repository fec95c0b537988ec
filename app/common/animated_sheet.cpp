#include "common/animated_sheet.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/measure/flip.hpp>
#include <shadelab/measure/image_difference.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/program_files.hpp>

#include <algorithm>

namespace shadelab::app {
namespace {

/// The columns at each side of the picture that nothing inside the box can reach.
int columnsBeside(const Bounds& box, const Scene& scene) {
    if (box.empty() || drawsProgram(scene.render)) return 0; // a user's vertex shader may put a vertex anywhere
    const glm::ivec2 size = scene.render.resolution;
    const Viewpoint view = viewpointOf(scene, box, aspectOf(size));
    double widest = 0;
    for (const glm::dvec3& corner : box.corners()) {
        const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
        if (std::abs(clip.x) >= clip.w) return 0;
        widest = std::max(widest, std::abs(clip.x) / clip.w);
    }
    return static_cast<int>((1 - widest) * size.x / 2);
}

} // namespace

AnimatedSheet::AnimatedSheet(const Scene& scene, std::span<const Pane> panes, const Pane& against, bool useFlip)
    : against_{paneLabel(scene, against)}, style_{.useFlip = useFlip, .showsTimes = false} {
    const auto indexOf = [&](const Pane& pane) {
        Scene changed = paneScene(scene, pane);
        resolveScene(changed); // a mode may name a file
        const auto index = static_cast<std::size_t>(std::ranges::find(scenes_, changed) - scenes_.begin());
        if (index == scenes_.size()) scenes_.push_back(std::move(changed));
        return index;
    };
    indexOf(against);
    columns_.reserve(panes.size());
    for (const Pane& pane : panes) columns_.push_back({paneLabel(scene, pane), indexOf(pane)});
}

void AnimatedSheet::fitTo(const Motion& motion, bool surveysAllFrames) {
    style_.mayExceedScale = !surveysAllFrames && !style_.useFlip;
    if (surveysAllFrames) return;
    for (const Column& column : columns_)
        style_.margin = std::min(style_.margin, columnsBeside(motion.bounds(column.scene), scenes_[column.scene]));
}

Comparison AnimatedSheet::compare(std::span<const Image> pictures) const {
    Comparison comparison{.against = against_, .reference = pictures.front()};
    comparison.modes.reserve(columns_.size());
    for (const Column& column : columns_) {
        const ImageDifference difference = compareImages(pictures[column.scene], comparison.reference);
        comparison.modes.push_back({.label = column.label,
                                    .picture = pictures[column.scene],
                                    .rmse = difference.rmse,
                                    .maxError = difference.maxError(),
                                    .psnr = difference.psnr()});
    }
    return comparison;
}

void AnimatedSheet::survey(std::span<const Image> pictures) {
    style_.makeRoomFor(compare(pictures));
}

Image AnimatedSheet::draw(std::span<const Image> pictures) const {
    Comparison comparison = compare(pictures);
    for (ComparedMode& mode : comparison.modes) {
        if (mode.psnr) mode.flip = flipBetween(comparison.reference, mode.picture).mean;
    }
    return drawSheet(comparison, style_, font_);
}

} // namespace shadelab::app
