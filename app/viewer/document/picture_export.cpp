#include "viewer/document/picture_export.hpp"

#include "common/backdrop.hpp"
#include "common/sheet.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

void announceSaved(Workspace& workspace, const Path& path) {
    workspace.notice = {fmt::format("Saved {}", absolutePath(path).string())};
}

void savePicture(Workspace& workspace, const Path& path, const Image& picture) {
    writePng(path, picture);
    announceSaved(workspace, path);
}

void saveLight(Workspace& workspace, const Path& path, const FloatImage& light) {
    writeExr(path, light);
    announceSaved(workspace, path);
}

Image renderSheet(JobRenderer& renderer, const Scene& scene) {
    const std::vector<Pane> panes = shownPanes(scene);
    const double step = 1 / static_cast<double>(panes.size());
    double done = 0;
    const RenderFunction draw = [&](const Scene& pane) {
        renderer.setProgressRange(done, done + step);
        done += step;
        return renderer.render(pane);
    };
    const FrameTimer timeFrame = [&](const Scene& pane) { return renderer.milliseconds(pane); };
    return app::drawSheet(comparePanes(draw, timeFrame, scene, panes, panes.back()), scene.view.flip);
}

} // namespace

std::optional<JobRequest> exportPicture(Workspace& workspace, render::Pipeline& pipeline, const Path& path,
                                        const glm::ivec2& size, const Image* onScreen) {
    Scene scene = app::withBackdrop(workspace.scene, workspace.backdrop);
    refuseToReplace(path, scene);
    scene.render.resolution = size;
    const bool isExr = extensionOf(path) == ".exr";
    const bool isSheet = scene.view.layout != Layout::Single;
    const bool isTraced =
        std::ranges::any_of(shownPanes(scene), [&](const Pane& pane) { return isRayTraced(paneRender(scene, pane)); });
    if (isExr && isSheet) fail("an EXR holds one picture; choose the layout One");

    if (isExr && !isTraced) {
        saveLight(workspace, path, pipeline.renderRadiance(scene));
        return std::nullopt;
    }
    if (!isExr && !isSheet && (!isTraced || onScreen != nullptr)) {
        savePicture(workspace, path, isTraced ? *onScreen : pipeline.render(scene));
        return std::nullopt;
    }
    const auto work = [&workspace, path, scene, isExr, isSheet](JobRenderer& renderer) -> RenderJob::Completion {
        if (isExr)
            return [&workspace, path, light = renderer.renderRadiance(scene)] { saveLight(workspace, path, light); };
        const Image picture = isSheet ? renderSheet(renderer, scene) : renderer.render(scene);
        return [&workspace, path, picture] { savePicture(workspace, path, picture); };
    };
    return JobRequest{
        .title = isTraced ? "Tracing the picture" : "Drawing the sheet", .failure = "Not saved", .work = work};
}

} // namespace shadelab::viewer
