#pragma once

#include <shadelab/scene/scene.hpp>

#include <functional>

namespace shadelab {

std::size_t paneCount(Layout layout);

/// The panes that the scene's layout shows. If the scene defines too few, default modes with the scene's reflection
/// fill the remaining places. The single layout shows one pane with no overrides.
std::vector<Pane> shownPanes(const Scene& scene);

enum class FileKind { Reflection, Model, Image, Sky, Shader };

/// Calls `visit` with each file that the pane's mode and settings name. It may change the path.
void visitFiles(Pane& pane, const std::function<void(FileKind, std::filesystem::path&)>& visit);

/// The scene's render settings with the pane's mode and settings applied.
RenderSettings paneRender(const Scene& scene, const Pane& pane);

/// The scene's objects with the pane's settings applied. They keep their models, even if a setting names another file.
std::vector<Object> paneObjects(const Scene& scene, const Pane& pane);

/// Sets the pane's mode to this shading and reflection, and removes any of its settings that would override them.
void setPaneMode(Pane& pane, const RenderSettings& render);

/// The scene with the pane's overrides applied. It reads no file. To apply them repeatedly, keep a `PaneOverrides`.
Scene paneScene(Scene scene, const Pane& pane);

/// The Blinn-Phong exponent whose highlight falls to half its peak at the same angle as this Phong exponent's does.
/// It is about 4 times as large.
double matchingBlinnExponent(double phongExponent);

std::string paneLabel(const Scene& scene, const Pane& pane);

} // namespace shadelab
