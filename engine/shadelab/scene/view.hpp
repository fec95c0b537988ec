#pragma once

#include <shadelab/geometry/normal_options.hpp>

#include <glm/glm.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab {

enum class Layout { Single, Two, Four, Wipe, Difference };

enum class Term { All, Ambient, Diffuse, Specular, Emission };

enum class Plot { None, Lobe, Falloff, Scanline };

/// Viewing options: the term or light to isolate, the overlays to draw, and the layout of the window.
struct View {
    Layout layout = Layout::Single;
    Term term = Term::All;
    std::optional<int> light; ///< the one light to show
    bool edges = false;
    bool hardEdges = false;
    bool normals = false;
    bool groups = false; ///< colours each smoothing group
    bool grid = false;
    bool lights = false;
    Plot plot = Plot::None;
    std::string title;
    std::string note;
    std::string slider; ///< the key of a setting to offer beside the note
    bool vertices = false;
    bool flip = false;      ///< shows differences with the FLIP error metric
    std::string variable{}; ///< a variable of the shader to draw as the colour; empty for none

    // The parts of a lesson beside its title and note.
    std::string chapter{};
    std::string equation{};
    std::string code{};     ///< a few lines of GLSL
    std::string exercise{}; ///< a thing to try

    std::optional<bool> frameTimes{}; ///< if absent, the window shows them unless there is a title or a note
    bool orbit = false;               ///< the lights orbit as soon as the window opens the scene

    bool operator==(const View&) const = default;
};

/// Text that the window shows at a position in world space.
struct Label {
    std::string text;
    glm::dvec3 position{0};
    std::optional<int> pane{};

    bool operator==(const Label&) const = default;
};

/// One picture of a comparison: the scene with a few changes.
struct Pane {
    std::string label;
    std::string mode; ///< as `--mode` takes it; empty for the scene's own
    std::optional<NormalSource> normals;
    bool matchExponent = false;
    std::vector<std::string> set; ///< as `--set` takes them

    bool operator==(const Pane&) const = default;
};

} // namespace shadelab
