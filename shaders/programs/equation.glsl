// The light equation. Flat, Gouraud and Phong shading differ only in where they call shade().
//
// LIGHTS(X) calls X(index, incidence function, shadow function) for each light that is on, so a variant holds no
// loop and no test of a light's type.

#include "blocks.glsl"
#ifdef CUSTOM_REFLECTION
#include CUSTOM_REFLECTION
#endif
#include "shadows.glsl"

// A place to be lit, in eye space.
struct Point {
    vec3 position;
    vec3 normal;
    vec3 color;
};

// The equation's sums at a point, for the side that its normal is on and for the other.
struct Shade {
    vec3 emission;
    vec3 ambient;
    vec3 diffuse[2];
    vec3 specular[2];
};

SlMaterial materialAt(Point point) {
    SlMaterial material = slSurface.material;
#ifdef COLORED_KEYS
    COLORED_KEYS = point.color;
#endif
    material.ke *= slFrame.emission;
    material.ka *= 1.0 - slSurface.transmission;
    material.kd *= 1.0 - slSurface.transmission;
    return material;
}

vec3 towardsViewer(vec3 position) {
    return LOCAL_VIEWER ? slNormalize(-position) : vec3(0, 0, 1);
}

SlTerms lightTerms(int index, SlMaterial material, vec3 n, vec3 v, SlIncidence incidence, float visibility) {
    return slLightTerms(slLights[index], material, n, incidence, REFLECTION(material, n, incidence.l, v), visibility);
}

// A light is in front of one side only, so lighting both costs hardly more than lighting one.
#define ADD_LIGHT(index, INCIDENCE, SHADOW) {                                                      \
    SlIncidence incidence = INCIDENCE(slLights[index], point.position);                            \
    bool behind = bothSides && dot(point.normal, incidence.l) < 0.0;                               \
    vec3 n = behind ? -point.normal : point.normal;                                                \
    SlTerms terms = lightTerms(index, material, n, v, incidence, SHADOW(index, point.position, n)); \
    sum.ambient += terms.ambient;                                                                  \
    sum.diffuse[0] += behind ? vec3(0) : terms.diffuse;                                            \
    sum.diffuse[1] += behind ? terms.diffuse : vec3(0);                                            \
    sum.specular[0] += behind ? vec3(0) : terms.specular;                                          \
    sum.specular[1] += behind ? terms.specular : vec3(0);                                          \
}

Shade shade(Point point, bool bothSides) {
    SlMaterial material = materialAt(point);
    vec3 none[2] = vec3[](vec3(0), vec3(0));
#if UNLIT
    return Shade(vec3(0), material.kd, none, none);
#else
    vec3 v = towardsViewer(point.position);
    Shade sum = Shade(material.ke, material.ka * slFrame.ambient, none, none);
    LIGHTS(ADD_LIGHT)
    return sum;
#endif
}

// The columns are what the diffuse, specular and emissive maps multiply.
mat3 mappedTerms(Shade sum, int side) {
    return mat3(sum.ambient + sum.diffuse[side], sum.specular[side], sum.emission);
}

vec3 applyMaps(mat3 terms, mat3 texels) {
    return terms[0] * texels[0] + terms[1] * texels[1] + terms[2] * texels[2];
}
