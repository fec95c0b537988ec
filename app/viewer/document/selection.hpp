#pragma once

#include <cstddef>
#include <string>

namespace shadelab::viewer {

/// What the handles on the selected object do.
enum class TransformTool { Move, Rotate, Scale };

/// The parts of the scene that the user has selected. A name or an index may be stale after an edit.
struct Selection {
    std::string material;
    std::size_t light = 0;
    std::size_t object = 0;
    std::size_t pane = 0;
    TransformTool tool = TransformTool::Move;
};

} // namespace shadelab::viewer
