#pragma once

#include "viewer/document/program_check.hpp"
#include "viewer/document/shader_listing.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/gl/handles.hpp>

namespace shadelab::viewer {

/// What the check says of a pane's program: a row with each law's verdict, and the two views that show a broken one.
class Findings {
public:
    Findings(Workspace& workspace, PaneSet& panes) : workspace_{workspace}, panes_{panes} {}

    /// Checks the selected pane's program, or else that of the first pane that has one.
    void follow(std::size_t selectedPane, bool dragging);

    /// Returns true if a report has just come in.
    bool poll() { return check_.poll(); }

    [[nodiscard]] const ProgramCheck& check() const { return check_; }

    /// One for each broken law, and one for a check that failed.
    [[nodiscard]] std::vector<CodeMessage> messages() const;

    /// Returns the message of a broken law that was clicked.
    [[nodiscard]] std::optional<CodeMessage> showVerdicts() const;

    /// The views cover the panes, so they close by themselves when the scene changes.
    void openViews(const CodeMessage& finding);
    /// Returns false if they were not open.
    bool closeViews();
    void showViews(const Rect& area);

private:
    struct Views {
        check::LawResult law;
        std::vector<gl::Texture> textures{};
        std::size_t sceneRevision = 0; ///< when they were opened
    };

    Workspace& workspace_;
    PaneSet& panes_;
    ProgramCheck check_;
    std::optional<Views> views_;
};

} // namespace shadelab::viewer
