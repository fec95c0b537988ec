#include "viewer/panels/program_chooser.hpp"

#include "viewer/document/program_placement.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

namespace shadelab::viewer {

void ProgramChooser::chooseLatest(std::size_t pane) const {
    const Scene& scene = workspace_.scene;
    if (scene.programs.empty()) return askForFile(pane, workspace_.sourceIsOnDisk() ? workspace_.source() : "");
    const auto own = scene.programs.find({scene.render.vertexShader, scene.render.fragmentShader});
    const auto& [vertex, fragment] = (own != scene.programs.end() ? own : scene.programs.begin())->first;
    workspace_.openProgram({vertex, fragment}, pane);
}

void ProgramChooser::showSelector(const RenderSettings& render, std::size_t pane) const {
    std::vector<ProgramFiles> programs;
    std::vector<std::string> names;
    for (const auto& [files, program] : workspace_.scene.programs) {
        programs.push_back({files.first, files.second});
        names.push_back(decodeText(files.second.filename().string()));
    }
    names.emplace_back("Choose a file...");
    const ProgramFiles current = programFilesOf(render);
    const auto chosen = combo("##program file", decodeText(current.fragment.filename().string()), names,
                              decodeText(current.vertex.string() + "\n" + current.fragment.string()));
    if (chosen == programs.size()) {
        askForFile(pane, current.fragment);
    } else if (chosen) {
        workspace_.openProgram(programs[*chosen], pane);
    }
}

// In the layout One, a new program opens as a dropped one does, beside our reference.
void ProgramChooser::askForFile(std::size_t pane, const Path& suggestion) const {
    const auto open = [&workspace = workspace_, pane](const Path& file) {
        const bool isSingle = workspace.scene.view.layout == Layout::Single;
        workspace.attempt(
            [&] { workspace.openProgram(programOfStages({&file, 1}), isSingle ? std::nullopt : std::optional{pane}); });
    };
    requests_.file = {.title = "Choose your vertex or fragment shader",
                      .suggestion = isEmbedded(suggestion) ? "" : suggestion,
                      .chosen = open,
                      .kind = FileRequest::Kind::Shader};
}

} // namespace shadelab::viewer
