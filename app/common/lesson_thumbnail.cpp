#include "common/lesson_thumbnail.hpp"

#include "common/backdrop.hpp"

#include <shadelab/scene/panes.hpp>

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::app {

Image drawLessonThumbnail(const Scene& scene, const std::function<Image(Scene)>& render) {
    constexpr int supersampling = 2; // it keeps edges and other lines thin
    constexpr int gap = 4;           // transparent, between the panes
    const std::vector<Pane> panes = shownPanes(scene);
    const glm::ivec2 size = supersampling * lessonThumbnailSize;
    const glm::ivec2 cells{panes.size() > 1 ? 2 : 1, panes.size() > 2 ? 2 : 1};
    const glm::ivec2 cell = (size - gap * (cells - 1)) / cells;
    const bool isWipe = scene.view.layout == Layout::Wipe; // each pane shows its half of the whole picture
    Image sheet{size.x, size.y};
    for (int i = 0; i < std::ssize(panes); ++i) {
        Scene shown = withBackdrop(paneScene(scene, panes[static_cast<std::size_t>(i)]), darkThemeBackdrop);
        shown.render.resolution = isWipe ? size : cell;
        shown.render.transparent = false;
        const Image picture = render(std::move(shown));
        const glm::ivec2 corner = glm::ivec2{i % cells.x, i / cells.x} * (cell + gap);
        for (int y = 0; y < cell.y; ++y)
            std::copy_n(picture.pixel(isWipe ? corner.x : 0, y), 4 * cell.x, sheet.pixel(corner.x, corner.y + y));
    }
    return reducedToThumbnail(sheet);
}

Image reducedToThumbnail(const Image& image) {
    const glm::ivec2 size{image.width, image.height};
    const glm::ivec2 ratio = size / lessonThumbnailSize;
    const glm::ivec2 box = glm::min(glm::ivec2{std::max(ratio.x, ratio.y)}, size);
    if (box.x * box.y <= 1) return image;
    Image reduced{size.x / box.x, size.y / box.y};
    for (int y = 0; y < reduced.height; ++y) {
        for (int x = 0; x < reduced.width; ++x) {
            glm::ivec4 sum{0};
            for (int i = 0; i < box.x * box.y; ++i)
                sum += glm::ivec4{glm::make_vec4(image.pixel(x * box.x + i % box.x, y * box.y + i / box.x))};
            for (int channel = 0; channel < 4; ++channel)
                reduced.pixel(x, y)[channel] = static_cast<std::uint8_t>(sum[channel] / (box.x * box.y));
        }
    }
    return reduced;
}

} // namespace shadelab::app
