#pragma once

#include "common/font.hpp"
#include "common/sheet.hpp"

#include <shadelab/export/animation/motion.hpp>

#include <span>

namespace shadelab::app {

/// Lays out the comparison sheets of an animation, which share one size, one crop and one heat-map scale.
class AnimatedSheet {
public:
    AnimatedSheet(const Scene& scene, std::span<const Pane> panes, const Pane& against, bool useFlip);

    /// The different scenes that the sheet needs. The reference comes first.
    [[nodiscard]] const std::vector<Scene>& scenes() const { return scenes_; }

    /// Call this, and then `survey` with some frames, before drawing. Unless all frames are surveyed, the crop also
    /// leaves room for the box around the whole motion.
    void fitTo(const Motion& motion, bool surveysAllFrames);

    /// Both take one frame's picture of each of `scenes`.
    void survey(std::span<const Image> pictures);
    [[nodiscard]] Image draw(std::span<const Image> pictures) const;

private:
    struct Column {
        std::string label;
        std::size_t scene;
    };

    [[nodiscard]] Comparison compare(std::span<const Image> pictures) const;

    std::vector<Scene> scenes_;
    std::vector<Column> columns_;
    std::string against_;
    SheetStyle style_;
    Font font_;
};

} // namespace shadelab::app
