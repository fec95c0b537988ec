// What surface.vert hands to surface.frag. VARYING is `out` in the one and `in` in the other.

// Maps multiply terms apart, so under them the terms travel apart.
#if DIFFUSE_MAP || SPECULAR_MAP || EMISSIVE_MAP
#define Lit mat3
#else
#define Lit vec3
#endif

// The linker drops those that a variant does not read.
#if VERTEX_LIT
LIT_INTERPOLATION VARYING Lit frontLit;
LIT_INTERPOLATION VARYING Lit backLit;
#endif
INTERPOLATION VARYING vec3 pointPosition;
INTERPOLATION VARYING vec3 pointNormal;
INTERPOLATION VARYING vec3 pointColor;
INTERPOLATION VARYING vec2 pointUv;
flat VARYING int pointInstance;
