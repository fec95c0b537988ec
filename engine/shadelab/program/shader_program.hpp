#pragma once

#include <shadelab/program/inputs.hpp>
#include <shadelab/program/landmarks.hpp>
#include <shadelab/program/linking.hpp>
#include <shadelab/scene/light.hpp>
#include <shadelab/scene/program_files.hpp>

namespace shadelab::program {

/// The range of a light that has none. Its square still fits in a float.
inline constexpr double unlimitedRange = 1e15;

/// A falloff with distance that is written into a shader, such as `1.0 / (d * d)`, and that no input can turn off.
struct Falloff {
    struct Sample {
        double distance = 0;
        double gain = 1; ///< the factor on the diffuse term
    };

    std::vector<Sample> samples; ///< each twice as far as the one before
    bool dimsAmbient = false;
    bool dimsSpecular = false;
    bool sharesColor = false; ///< the diffuse colour also enters a term with no falloff, such as an ambient one
};

/// The inputs that together describe one light, such as the members of `pointLights[2]`.
struct LightSlot {
    LightType kind = LightType::Point; ///< the kind of light that it is meant for
    /// Whether it also draws each kind rightly as it is, as a slot with a `type` or a homogeneous position does. These
    /// two arrays are in the order of `LightType`.
    std::array<bool, 3> alsoTakes{};
    std::array<int, 3> typeCodes{0, 1, 2}; ///< what the source `light.N.type` is for each kind
    std::optional<Falloff> falloff{};

    [[nodiscard]] bool takes(LightType type) const {
        return type == kind || alsoTakes.at(static_cast<std::size_t>(type));
    }
};

} // namespace shadelab::program

namespace shadelab {

/// A user's own vertex and fragment shader, linked, with a guess at the source of each input. It is an asset, so it is
/// immutable once it has been read, and needs no OpenGL.
struct ShaderProgram {
    program::Stage vertex;
    program::Stage fragment;
    program::Linkage linkage;
    std::vector<program::Input> inputs;
    std::vector<Path> files; ///< the two shaders, and every path that was tried for an include, found or not
    std::vector<std::string> warnings;

    // `guessSources` fills in the rest.

    std::vector<program::LightSlot> slots{};
    ProgramLightSpace lightSpace = ProgramLightSpace::World; ///< the space in which it expects its lights; never Auto
    program::Landmarks landmarks{};
};

/// Reads, links and guesses. `beforeReading` is told of each file. Throws an InputError that names the file and line.
ShaderProgram readProgram(const ProgramFiles& files, const std::function<void(const Path&)>& beforeReading = {});

} // namespace shadelab
