#pragma once

// Compares pictures of a specimen, for the laws that say that some change must not affect the lighting.

#include <shadelab/check/rig.hpp>

namespace shadelab::check {

/// A quarter of an 8-bit level, and far above the rounding errors of a shader's floats.
inline constexpr float leastVisible = 1e-3F;

/// Whether any pixel differs visibly, or is finite in only one of the pictures.
bool differAtAll(const FloatImage& a, const FloatImage& b);

/// How two shots compare that should look the same.
struct Agreement {
    enum class Kind {
        Same,
        LitDifferently,
        Deformed,  ///< the outlines differ a little, so the vertex shader changes the shape
        Displaced, ///< the specimen is drawn somewhere else, or not at all
        Unlit,     ///< the light adds nothing to either
    };

    Kind kind = Kind::Same;
    glm::dvec3 toLight = fromUpperLeft; ///< under which they differ

    [[nodiscard]] bool isSame() const { return kind == Kind::Same; }
};

/// Compares what the light adds to the two shots, from a few directions if it can be moved.
Agreement compareLighting(const Rig& rig, const Shot& a, const Shot& b);

/// Whether the light adds something else to the shot under the second rig than under the first.
bool changesLighting(const Rig& first, const Rig& second, const Shot& shot);

} // namespace shadelab::check
