// The dialogs that write pictures and exported files.

#include "viewer/document/picture_export.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <array>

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
                                .extras = chooseSize,
                                .otherExtensions = {".exr"}});
}

void Dialogs::savePictureNow() {
    Path path;
    for (int number = 1; path.empty() || isFile(path); ++number)
        path = fmt::format("{}-{}.png", suggestedPath("").filename().string(), number);
    savePicture(path, panes_.view(0).scene().render.resolution);
}

void Dialogs::exportAs(const ExportFormat& format) {
    static const std::array<std::string, 2> dialects{"330", "300 es"};
    const bool isGlsl = format.extension == ".frag";
    const auto showOptions = [this, isGlsl, description = format.description] {
        ImGui::PushTextWrapPos(em(34));
        text(description, palette().faint);
        ImGui::PopTextWrapPos();
        if (!isGlsl) return;
        static const std::array<std::string, 2> helps{"For desktop OpenGL 3.3 and later.",
                                                      "For OpenGL ES 3 and WebGL 2."};
        rowLabel("GLSL version", "The #version of the two shaders.");
        exportDialect_ = segments(dialects, exportDialect_, helps).value_or(exportDialect_);
    };
    const auto start = [this, isGlsl](const Path& path) {
        job_.emplace(runner_, exportJob(workspace_, path, {.dialect = isGlsl ? dialects.at(exportDialect_) : ""}));
    };
    picker_.emplace(FileRequest{.title = fmt::format("Export: {}", format.label),
                                .suggestion = unusedExportPath(suggestedPath(format.extension), format.extension),
                                .saveExtension = std::string{format.extension},
                                .chosen = start,
                                .extras = showOptions});
}

} // namespace shadelab::viewer
