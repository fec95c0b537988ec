#pragma once

#include "viewer/document/memo.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <shadelab/scene/diagnostics/summary.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace shadelab::viewer {

/// The selected object's statistics, and the scene's warnings and likely problems.
class ModelTab {
public:
    ModelTab(Workspace& workspace, const PaneSet& panes) : workspace_{workspace}, panes_{panes} {}

    void show(std::size_t selected);
    [[nodiscard]] std::size_t problemCount();
    void resetForNewScene() { summary_.reset(); }

private:
    struct Diagnosis {
        std::vector<std::string> warnings;
        std::vector<std::string> lightingProblems;
        std::vector<std::string> repairs;
    };

    const Diagnosis& diagnosis();

    Workspace& workspace_;
    const PaneSet& panes_;
    std::optional<std::pair<Object, ObjectSummary>> summary_; ///< cached, because it visits every face
    Memo<std::size_t, Diagnosis> diagnosis_;
    std::size_t restingRevision_ = 0; ///< of the scene, when no drag was under way
};

} // namespace shadelab::viewer
