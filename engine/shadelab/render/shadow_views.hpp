#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/light.hpp>

#include <vector>

namespace shadelab::render {

/// The camera of one shadow map.
struct ShadowView {
    glm::dmat4 lightFromWorld;
    glm::dmat4 clipFromLight;

    bool operator==(const ShadowView&) const = default;
};

/// Fits shadow maps to what a light can reach of the bounds, which are both in world space. That takes one map, or six
/// cube faces (+X, -X, +Y, -Y, +Z, -Z) for a wide light among the objects.
std::vector<ShadowView> shadowViewsOf(const Light& light, const Bounds& bounds);

} // namespace shadelab::render
