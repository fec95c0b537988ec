#pragma once

// Finds a size and a place for a new object. +Y is up, as it is for the ground.

#include <shadelab/scene/placement.hpp>

namespace shadelab::viewer {

/// The world-space box around an object, even if it is hidden.
Bounds objectBounds(const Object& object);

double longestSide(const Bounds& box);

/// The longest side of the largest object, ignoring floors. The scene must have an object.
double subjectSize(const Scene& scene);

/// Moves the object so that it stands beside the scene's objects, on their floor: to their left or their right as the
/// camera sees them, whichever keeps the group compact. The scene must have an object.
void standBesideAll(Object& object, const Scene& scene, const Viewpoint& view);

/// Moves a copy of one of the scene's objects to the camera's right, to the first place that is free.
void moveClearOfOriginal(Object& copy, const Scene& scene, const Viewpoint& view);

/// What a fitted object shares with the box, besides its size.
enum class FitAnchor { Center, Floor };

/// Scales and moves the object so that it takes the place of the box.
void fitInto(Object& object, const Bounds& box, FitAnchor anchor);

} // namespace shadelab::viewer
