#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/object.hpp>

namespace shadelab::viewer {

/// The three members of an `Object` that its handles change.
struct ObjectTransform {
    glm::dvec3 scale{1};
    glm::dvec3 rotate{0};
    glm::dvec3 translate{0};

    static ObjectTransform of(const Object& object) { return {object.scale, object.rotate, object.translate}; }
    void applyTo(Object& object) const;

    [[nodiscard]] glm::dmat3 rotation() const;
    [[nodiscard]] glm::dvec3 toWorld(const glm::dvec3& point) const { return translate + rotation() * (scale * point); }

    bool operator==(const ObjectTransform&) const = default;
};

/// The box around an object in its current pose, before it is scaled, rotated and translated.
Bounds untransformedBox(const Object& object);

/// A rotation as the angles of `Object::rotate`. Several triples give any rotation, and this is the one nearest to
/// `previous`. Its angles are from -180 to 180, unless they are the same as before.
glm::dvec3 eulerAnglesNear(const glm::dmat3& rotation, const glm::dvec3& previous);

} // namespace shadelab::viewer
