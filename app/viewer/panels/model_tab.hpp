#pragma once

#include "viewer/document/workspace.hpp"

#include <shadelab/scene/diagnostics/summary.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace shadelab::viewer {

/// The selected object's statistics, and the scene's warnings and likely problems.
class ModelTab {
public:
    explicit ModelTab(Workspace& workspace) : workspace_{workspace} {}

    void show(std::size_t selected);
    [[nodiscard]] std::size_t problemCount() { return problems().size(); }
    void resetForNewScene() { summary_.reset(); }

private:
    std::vector<std::string> problems();

    Workspace& workspace_;
    std::optional<std::pair<Object, ObjectSummary>> summary_; ///< cached, because it visits every face

    // These are cached too, because they visit every material.
    std::optional<Scene> diagnosed_;
    std::vector<std::string> warnings_;
    std::vector<std::string> lightingProblems_;
};

} // namespace shadelab::viewer
