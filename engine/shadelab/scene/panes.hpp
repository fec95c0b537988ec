#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

std::size_t paneCount(Layout layout);

/// The panes that the scene's layout shows: its own, filled up with modes that make a good comparison.
/// A single view is the scene as it is.
std::vector<Pane> shownPanes(const Scene& scene);

/// The scene with a pane's changes made.
Scene paneScene(Scene scene, const Pane& pane);

/// The Blinn-Phong exponent whose highlight falls to half at the same angle as this Phong exponent's: about 4 times it.
double matchingBlinnExponent(double phongExponent);

std::string paneLabel(const Scene& scene, const Pane& pane);

} // namespace shadelab
