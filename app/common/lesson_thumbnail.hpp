#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/scene.hpp>

#include <functional>

namespace shadelab::app {

/// In pixels. It is about twice the size of a card in the lesson picker, so that it stays sharp on a dense screen.
inline constexpr glm::ivec2 lessonThumbnailSize{352, 198};

/// A small picture of the scene, with its panes side by side if it compares several. `render` draws each pane.
Image drawLessonThumbnail(const Scene& scene, const std::function<Image(Scene)>& render);

/// The image, reduced with a box filter if it is at least twice as large as a thumbnail.
Image reducedToThumbnail(const Image& image);

} // namespace shadelab::app
