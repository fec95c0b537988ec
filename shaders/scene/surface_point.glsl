// A point at which the lighting is computed, in eye space.

struct SurfacePoint {
    vec3 position;
    vec3 normal;
    vec3 color; // the mesh's vertex colour
};

uniform float normalSign = 1.0; // -1 in a draw call of back faces only, which reverses their normals

// The same point on the back of the surface.
SurfacePoint flipped(SurfacePoint point) {
    return SurfacePoint(point.position, -point.normal, point.color);
}
