#pragma once

namespace shadelab {

/// The built-in shapes, each centred on the origin with +Y up.
enum class Shape {
    Sphere,   ///< radius 1
    Cube,     ///< edge 1
    Plane,    ///< 1 by 1, facing +Y
    Cylinder, ///< radius 1, height 2
    Cone,     ///< radius 1, height 2
    Torus,    ///< radii 1 and 0.4
    Knot,     ///< a trefoil tube
    Blobs,    ///< an implicit surface of blended spheres (metaballs)
};

} // namespace shadelab
