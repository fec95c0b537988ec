#pragma once

// A user's program draws only the lights that it has slots for. To compare like with like, the panes beside it can be
// limited to those lights. The limit is made of ordinary pane settings, so it is saved, undone and exported with them.

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// Whether there are panes beside a program, and all of them are limited to its lights.
bool hasLightLimit(const Scene& scene);

/// Adds or removes the limit. With several programs, the first one decides. With none, there is no limit.
void setLightLimit(Scene& scene, bool limited);

/// Keeps a limit that `before` had right for the lights, the panes and the program that `scene` has now.
void updateLightLimit(const Scene& before, Scene& scene);

/// Whether the pane has a limit, which may be out of date.
bool limitsLights(const Pane& pane);

} // namespace shadelab::viewer
