#pragma once

#include "viewer/panels/input_rows.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// Shows what feeds each input of a user's program, and lets the user correct it.
class InputsTab {
public:
    InputsTab(Scene& scene, PaneSet& panes) : scene_{scene}, panes_{panes} {}

    /// Turns to the selected pane's program, or else to that of the first pane that has one. Call it before the rest.
    void update(std::size_t selectedPane);

    [[nodiscard]] bool hasProgram() const { return bound_.program != nullptr; }

    /// How many inputs have no source, or one that does not fit.
    [[nodiscard]] std::size_t problemCount() const;

    void show();

private:
    /// All that the rows depend on.
    struct Bound {
        std::shared_ptr<const ShaderProgram> program;
        std::map<std::string, InputSetting> inputs;
        std::vector<Light> lights;
        std::optional<int> lightAlone;

        bool operator==(const Bound&) const = default;
    };

    void showLightSpace();
    void showGroup(const InputGroup& group);
    void showRow(const InputRow& row, std::string_view name);
    void showSourceSelector(const InputRow& row);

    Scene& scene_;
    PaneSet& panes_;
    std::size_t pane_ = 0;
    Bound bound_;
    std::vector<InputGroup> groups_;
    std::vector<std::string> warnings_;
};

} // namespace shadelab::viewer
