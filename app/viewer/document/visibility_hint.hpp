#pragma once

#include <shadelab/measure/render_function.hpp>

#include <functional>
#include <optional>
#include <string>

namespace shadelab::viewer {

/// Why a scene's picture is nearly black or empty, and the one change that helps.
struct VisibilityHint {
    std::string why;
    std::string remedy{}; ///< empty if none was found
    std::function<void(Scene&)> apply{};
    std::string help = "An edit like any other: Ctrl+Z takes it back.";
};

/// Returns nothing if the model is bright enough. Each remedy is tried on a small render before it is offered.
std::optional<VisibilityHint> diagnoseVisibility(const Scene& scene, const Image& picture, const RenderFunction& draw);

} // namespace shadelab::viewer
