#pragma once

#include "viewer/document/memo.hpp"
#include "viewer/document/selection.hpp"
#include "viewer/document/shader_listing.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"

#include <chrono>
#include <tuple>

namespace shadelab::viewer {

/// What the code view shows of the selected pane: its shaders' text, their errors, and their values at the probed
/// pixel. A program that could not be opened takes the pane's place until it is mended or abandoned.
class ShaderInspector {
public:
    ShaderInspector(Workspace& workspace, render::Pipeline& pipeline, PaneSet& panes, PixelProbe& probe,
                    Selection& selection)
        : workspace_{workspace}, pipeline_{pipeline}, panes_{panes}, probe_{probe}, selection_{selection} {}

    /// Call it after the panes and the probe were updated. During a drag, slow values are read less often.
    void update(bool dragging);

    /// Whether a later `update` will bring newer values.
    [[nodiscard]] bool hasPendingValues() const { return pending_; }

    /// The probe moves along.
    void selectPane(std::size_t pane);
    [[nodiscard]] std::size_t pane() const { return selection_.pane; }

    /// It has no files if the pane is ray traced.
    [[nodiscard]] const ShaderListing& listing() const { return listing_; }
    [[nodiscard]] const std::vector<CodeMessage>& errors() const { return errors_; }
    /// The same, as it was reported.
    [[nodiscard]] const std::string& errorText() const { return errorText_; }
    /// The user's program that is listed, or null if the listing is of our shaders or of files that cannot be read.
    [[nodiscard]] const ShaderProgram* program() const { return subject_.program.get(); }

    /// There are none while the listing is not that of the picture.
    [[nodiscard]] const render::ShaderValues& values() const { return values_; }

private:
    using Clock = std::chrono::steady_clock;

    /// All that the listing depends on. At most one member is set.
    struct Subject {
        int failure = 0;
        std::shared_ptr<const ShaderProgram> program{};
        std::optional<render::Variant> variant{};

        bool operator==(const Subject&) const = default;
    };

    /// All that the values depend on.
    struct Sample {
        Scene scene;
        glm::ivec2 pixel;

        bool operator==(const Sample&) const = default;
    };

    [[nodiscard]] const ProgramFailure* failure() const;
    void updateListing();
    void updateValues(bool dragging);

    Workspace& workspace_;
    render::Pipeline& pipeline_;
    PaneSet& panes_;
    PixelProbe& probe_;
    Selection& selection_;

    Subject subject_;
    ShaderListing listing_;
    std::string errorText_;
    std::vector<CodeMessage> errors_;
    Memo<std::pair<std::size_t, std::size_t>, render::Variant> variant_;
    std::optional<Sample> sample_;
    std::tuple<std::size_t, std::size_t, glm::ivec2> occasion_{}; ///< while it stays the same, so does the sample
    render::ShaderValues values_;
    Clock::time_point nextRead_; ///< during a drag
    bool pending_ = false;
};

/// The first pane that draws a user's program with a mistake in it, and a text that changes when that mistake does.
std::optional<std::pair<std::size_t, std::string>> paneWithShaderError(const Workspace& workspace, PaneSet& panes);

} // namespace shadelab::viewer
