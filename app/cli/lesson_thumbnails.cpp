// Draws the thumbnails that the build embeds for the built-in lessons.

#include "cli/commands.hpp"
#include "cli/console_pipeline.hpp"
#include "common/lesson_thumbnail.hpp"

#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/lessons.hpp>

#include <algorithm>

namespace shadelab::cli {

Status runLessonThumbnails(const Path& folder) {
    constexpr int maxSamples = 48; // each pixel of a thumbnail is the mean of four that were traced
    const OffscreenContext context;
    ConsolePipeline pipeline;
    const auto render = [&](Scene pane) {
        pane.trace.samples = std::min(pane.trace.samples, maxSamples);
        return pipeline.render(pane);
    };
    for (const std::string& name : lessonNames()) {
        const Image picture = app::drawLessonThumbnail(loadScene("lesson:" + name).scene, render);
        writeFile(folder / (name + ".webp"), encodeLossyWebp(picture));
    }
    return Status::Done;
}

} // namespace shadelab::cli
