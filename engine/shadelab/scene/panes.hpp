#pragma once

#include <shadelab/scene/scene.hpp>

#include <functional>

namespace shadelab {

std::size_t paneCount(Layout layout);

/// The panes that the scene's layout shows: its own, filled up with modes that make a good comparison.
/// A single view is the scene as it is.
std::vector<Pane> shownPanes(const Scene& scene);

enum class FileKind { Reflection, Model, Image, Sky };

/// Shows each file that the pane's mode and settings name to `visit`, which may change its path.
void visitFiles(Pane& pane, const std::function<void(FileKind, std::filesystem::path&)>& visit);

/// The render settings after the pane's mode and settings.
RenderSettings paneRender(const Scene& scene, const Pane& pane);

/// The objects after the pane's settings, still with the scene's models.
std::vector<Object> paneObjects(const Scene& scene, const Pane& pane);

/// Gives the pane this shading and reflection, whatever its settings said.
void setPaneMode(Pane& pane, const RenderSettings& render);

/// The scene with a pane's changes made. It reads no file.
Scene paneScene(Scene scene, const Pane& pane);

/// The Blinn-Phong exponent whose highlight falls to half at the same angle as this Phong exponent's: about 4 times it.
double matchingBlinnExponent(double phongExponent);

std::string paneLabel(const Scene& scene, const Pane& pane);

} // namespace shadelab
