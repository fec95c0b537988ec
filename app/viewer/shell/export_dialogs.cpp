// The dialogs that write pictures and triangles.

#include "common/sheet.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/wavefront/obj_writer.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>

namespace shadelab::viewer {

void Dialogs::savePicture(const Path& path, const glm::ivec2& size) {
    const bool asShown = lab_.scene().view.layout == Layout::Single && lab_.panes[0].samples() > 0 &&
                         size == lab_.panes[0].scene().render.resolution;
    const auto write = [=, this](const LongTask::Report&) {
        Scene scene = lab_.scene();
        refuseToReplace(path, scene);
        scene.render.resolution = size;
        const std::vector<Pane> panes = shownPanes(scene);
        if (extensionOf(path) == ".exr" && panes.size() > 1) fail("an EXR holds one picture; choose the layout One");
        if (extensionOf(path) == ".exr") {
            writeExr(path, lab_.pipeline.renderLight(scene));
        } else if (panes.size() > 1) {
            writePng(path, app::drawSheet(comparePanes(lab_.pipeline, scene, panes, panes.back()), scene.view.flip));
        } else {
            writePng(path, asShown ? lab_.panes[0].image() : lab_.pipeline.render(scene));
        }
        lab_.workspace.notice = {fmt::format("Saved {}", std::filesystem::absolute(path).string())};
    };
    const auto isTraced = [](const PaneView& pane) {
        return pane.hasPicture() && pane.scene().render.shading == Shading::Traced;
    };
    if (std::ranges::any_of(lab_.panes, isTraced)) {
        lab_.task = {"Tracing the picture", "Not saved", write};
    } else {
        lab_.workspace.attempt([&] { write({}); }, "Not saved");
    }
}

void Dialogs::savePictureAs() {
    pictureSize_ = lab_.scene().render.resolution;
    const auto chooseSize = [this] {
        RenderSettings render{.resolution = pictureSize_};
        edit(fieldsOf(render), {"resolution"});
        text(lab_.scene().view.layout == Layout::Single
                 ? "A name that ends in .exr keeps the light itself, before exposure and tone map."
                 : "Each pane is drawn at this size, and cropped for a labelled sheet.",
             palette().faint);
        pictureSize_ = render.resolution;
    };
    picker_.emplace(FileRequest{"Save a picture", suggestion(".png"), ".png",
                                [this](const Path& path) { savePicture(path, pictureSize_); }, chooseSize});
}

void Dialogs::savePictureNow() {
    Path path;
    for (int number = 1; path.empty() || isFile(path); ++number)
        path = fmt::format("{}-{}.png", suggestion("").filename().string(), number);
    savePicture(path, lab_.panes[0].scene().render.resolution);
}

void Dialogs::exportTriangles() {
    const auto write = [this](const Path& path) {
        // The picker has asked only about the OBJ.
        const Path library = Path{path}.replace_extension(".mtl");
        if (isFile(library) && !isFile(path)) fail("this would replace {}; choose another name", library.string());
        const std::vector<std::string> lost = exportObj(lab_.scene(), path);
        lab_.workspace.notice = {fmt::format("Exported {} and {}", path.string(), library.filename().string())};
        if (lost.empty()) return;
        const std::string more = lost.size() > 1 ? fmt::format(" ({} more)", counted(lost.size() - 1, "warning")) : "";
        lab_.workspace.notice = {fmt::format("Exported, but {}{}", lost.front(), more), Notice::Kind::Warning};
    };
    picker_.emplace(
        FileRequest{"Export the triangles", suggestion(".export.obj"), ".obj",
                    [this, write](const Path& path) { lab_.workspace.attempt([&] { write(path); }, "Not exported"); }});
}

} // namespace shadelab::viewer
