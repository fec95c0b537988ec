// The dialogs that write pictures and triangles.

#include "viewer/document/picture_export.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {

void Dialogs::savePicture(const Path& path, const glm::ivec2& size) {
    PaneView& pane = panes_.view(0);
    const bool isOnScreen = pane.samples() > 0 && pane.scene().render.resolution == size;
    const auto start = [&] {
        const auto job = exportPicture(workspace_, pipeline_, path, size, isOnScreen ? &pane.image() : nullptr);
        if (job) job_.emplace(runner_, *job);
    };
    workspace_.attempt(start, "Not saved");
}

void Dialogs::savePictureAs() {
    pictureSize_ = workspace_.scene.render.resolution;
    const auto chooseSize = [this] {
        RenderSettings render{.resolution = pictureSize_};
        edit(fieldsOf(render), {"resolution"});
        text(workspace_.scene.view.layout == Layout::Single
                 ? "A name that ends in .exr keeps the light itself, before exposure and tone map."
                 : "Each pane is drawn at this size, and cropped for a labelled sheet.",
             palette().faint);
        pictureSize_ = render.resolution;
    };
    picker_.emplace(FileRequest{.title = "Save a picture",
                                .suggestion = suggestedPath(".png"),
                                .saveExtension = ".png",
                                .chosen = [this](const Path& path) { savePicture(path, pictureSize_); },
                                .extras = chooseSize});
}

void Dialogs::savePictureNow() {
    Path path;
    for (int number = 1; path.empty() || isFile(path); ++number)
        path = fmt::format("{}-{}.png", suggestedPath("").filename().string(), number);
    savePicture(path, panes_.view(0).scene().render.resolution);
}

void Dialogs::exportTriangles() {
    const auto write = [this](const Path& path) {
        // The picker has asked only about the OBJ.
        const Path library = Path{path}.replace_extension(".mtl");
        if (isFile(library) && !isFile(path)) fail("this would replace {}; choose another name", library.string());
        const std::vector<std::string> lost = exportScene(workspace_.scene, path);
        workspace_.notice = {fmt::format("Exported {} and {}", path.string(), library.filename().string())};
        if (lost.empty()) return;
        const std::string more = lost.size() > 1 ? fmt::format(" ({} more)", counted(lost.size() - 1, "warning")) : "";
        workspace_.notice = {fmt::format("Exported, but {}{}", lost.front(), more), Notice::Kind::Warning};
    };
    picker_.emplace(FileRequest{
        .title = "Export the triangles",
        .suggestion = suggestedPath(".export.obj"),
        .saveExtension = ".obj",
        .chosen = [this, write](const Path& path) { workspace_.attempt([&] { write(path); }, "Not exported"); }});
}

} // namespace shadelab::viewer
