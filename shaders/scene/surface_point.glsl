// A place to be lit, in eye space.
struct SurfacePoint {
    vec3 position;
    vec3 normal;
    vec3 color; // the mesh's vertex colour
};

uniform float normalSign = 1.0; // -1 while back faces are drawn on their own, with their normals reversed

// The same place on the other side of the surface.
SurfacePoint flipped(SurfacePoint point) {
    return SurfacePoint(point.position, -point.normal, point.color);
}
