#pragma once

#include "viewer/panels/code_text.hpp"
#include "viewer/panels/findings.hpp"
#include "viewer/viewport/shader_inspector.hpp"
#include "viewer/widgets/rect.hpp"

namespace shadelab::viewer {

/// The panel under the pictures that shows the selected pane's shaders. It opens by itself for a user's program, and
/// for each new mistake in one.
class CodeView {
public:
    CodeView(Workspace& workspace, render::Pipeline& pipeline, PaneSet& panes, PixelProbe& probe, Selection& selection)
        : workspace_{workspace}, panes_{panes}, inspector_{workspace, pipeline, panes, probe, selection},
          findings_{workspace, panes} {}

    [[nodiscard]] bool isOpen() const { return isOpen_; }
    void toggle();

    /// Closes a finding's views, or else returns the pane from a variable to its own colour. It is false if there was
    /// neither.
    bool goBack() { return findings_.closeViews() || hideVariable(); }

    /// Returns true if the check of a program has just ended.
    bool poll();

    [[nodiscard]] std::string shownError() const { return isOpen_ ? inspector_.errorText() : ""; }

    /// Whether it will soon have more to show without any input.
    [[nodiscard]] bool isBusy() const { return isOpen_ && inspector_.hasPendingValues(); }

    /// How much it takes of the height that it shares with the pictures. Call it once in each frame, before they are
    /// drawn.
    float claimHeight(float shared);

    /// Call it after the panes and the probe were updated, even while it is closed. A finding's views cover `pictures`.
    void show(const Rect& area, const Rect& pictures);

private:
    void openForNews();
    bool hideVariable();
    [[nodiscard]] bool showsFindings() const;
    void showText();
    void openFinding(const CodeMessage& finding);
    void reveal(const program::Place& place, float fraction);
    void followListing();
    void showDivider(const Rect& area);
    void showFileChoice();
    void showPaneChoice();
    void showStatus();
    [[nodiscard]] std::string shownVariable() const;

    Workspace& workspace_;
    PaneSet& panes_;
    ShaderInspector inspector_;
    Findings findings_;
    CodeText text_;

    bool isOpen_ = false;
    float heightFraction_ = 0.52F;
    Path file_;

    // What it has already reacted to.
    int programsOpened_ = 0;
    std::string shaderError_;
    std::pair<Path, Path> listedFiles_; ///< the fragment shader, and the file that the listing starts in
    std::vector<CodeMessage> messages_; ///< the latest errors or findings
};

} // namespace shadelab::viewer
