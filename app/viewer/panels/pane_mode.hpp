#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/panels/program_chooser.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <shadelab/scene/pane_overrides.hpp>

#include <string>
#include <vector>

namespace shadelab::viewer {

/// What lists and legends call each pane: its label, or else the parts of its mode that tell it from the others.
std::vector<std::string> paneNames(PaneSet& panes);

/// The drop-down lists for one pane's shading, reflection and normals. In the layout One they edit the scene's own
/// mode. It lasts for one frame.
class PaneMode {
public:
    PaneMode(Workspace& workspace, DialogRequests& requests, const PaneOverrides& overrides, std::size_t pane)
        : scene_{workspace.scene}, programs_{workspace, requests}, render_{overrides.renderSettings(scene_)},
          normals_{overrides.pane().normals}, isMatched_{overrides.pane().matchExponent}, pane_{pane} {}

    [[nodiscard]] const RenderSettings& render() const { return render_; }

    /// What each list shows.
    [[nodiscard]] std::string shadingLabel() const;
    [[nodiscard]] std::string reflectionLabel() const; ///< or the program's file
    [[nodiscard]] std::string normalsLabel() const;

    void chooseShading();
    void chooseReflection();
    void chooseNormals();

private:
    [[nodiscard]] std::string idOf(std::string_view list) const;
    void storeMode();

    Scene& scene_;
    ProgramChooser programs_;
    RenderSettings render_;
    std::optional<NormalSource> normals_;
    bool isMatched_;
    std::size_t pane_;
};

} // namespace shadelab::viewer
