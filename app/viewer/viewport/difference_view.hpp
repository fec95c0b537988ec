#pragma once

#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/gl/handles.hpp>
#include <shadelab/measure/image_difference.hpp>

#include <optional>

namespace shadelab::viewer {

/// The heat map of two panes' difference, with the error figures over it and its scale under it.
class DifferenceView {
public:
    void show(PaneSet& panes, const Rect& place, bool& useFlip);

private:
    void update(PaneSet& panes, bool useFlip);
    void showHeader(const Rect& place, bool& useFlip) const;
    void showScale(const Rect& place) const;

    std::optional<gl::Texture> map_;
    ImageDifference difference_;
    int scaleLevels_ = 0; ///< the difference that has the brightest colour, in levels of 255
    std::size_t revision_ = 0;
    std::optional<double> flip_; ///< absent for previews, since it is slow to compute
    bool useFlip_ = false;
};

} // namespace shadelab::viewer
