// A place to be lit, in eye space.
struct Point {
    vec3 position;
    vec3 normal;
    vec3 color; // the mesh's vertex colour
};

// The same place on the other side of the surface.
Point turned(Point point) {
    return Point(point.position, -point.normal, point.color);
}
