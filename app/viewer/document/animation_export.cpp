#include "viewer/document/animation_export.hpp"

#include "common/animation.hpp"
#include "common/backdrop.hpp"

#include <shadelab/core/paths.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace shadelab::viewer {

JobRequest exportAnimation(Workspace& workspace, const Path& path, const glm::ivec2& size,
                           const AnimationOptions& options) {
    const AnimationDestination destination{path};
    app::AnimationSubject subject{.scene = app::withBackdrop(workspace.scene, workspace.backdrop),
                                  .useFlip = workspace.scene.view.flip};
    for (const Path& file : destination.files(options.frames)) {
        requireWritablePath(file);
        refuseToReplace(file, subject.scene);
    }
    subject.scene.render.resolution = size;
    if (subject.scene.view.layout != Layout::Single) {
        subject.panes = shownPanes(subject.scene);
        subject.against = subject.panes.back();
    }

    const auto work = [&workspace, subject, options, destination](JobRenderer& renderer) -> RenderJob::Completion {
        return [&workspace, destination, drawn = app::drawAnimation(renderer, subject, options, destination)] {
            drawn.writer->commit();
            const std::string saved = "Saved " + absolutePath(destination.name()).string();
            const std::set<std::string> warnings{drawn.warnings.begin(), drawn.warnings.end()};
            workspace.notice =
                warnings.empty()
                    ? Notice{saved}
                    : Notice{fmt::format("{}, but {}", saved, fmt::join(warnings, ", and ")), Notice::Kind::Warning};
        };
    };
    return {.title = "Drawing the animation", .failure = "Not saved", .work = work};
}

} // namespace shadelab::viewer
