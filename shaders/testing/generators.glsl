// The generators of random inputs for properties. Bugs cluster at boundaries, so about a quarter of
// the values are edge cases.

uniform uint sl_seed;
uint sl_randomState = 0u;

// The PCG hash, from Jarzynski and Olano, "Hash Functions for GPU Rendering" (2020).
uint sl_hash(uint x) {
    x = x * 747796405u + 2891336453u;
    x = ((x >> ((x >> 28u) + 4u)) ^ x) * 277803737u;
    return (x >> 22u) ^ x;
}

void sl_seedCase() {
    sl_randomState = sl_hash(sl_seed ^ sl_hash(sl_firstCase + sl_caseStep * sl_cell()));
}

uint sl_randomBits() {
    sl_randomState = sl_hash(sl_randomState);
    return sl_randomState;
}

// Uniform in [0, 1), with the 24 bits that a float can hold.
float sl_randomUnit() {
    return float(sl_randomBits() >> 8u) / 16777216.0;
}

// Out of 32 draws, two each are `low` and `high`, and one each is zero, an integer, very near `low` and very near
// `high`. The rest are uniform.
float sl_anyFloat(float low, float high) {
    uint kind = sl_randomBits() >> 27u;
    float t = sl_randomUnit();
    float tiny = exp2(-24.0 * t);
    t = kind == 6u ? tiny : kind == 7u ? 1.0 - tiny : t;
    float x = kind < 2u ? low : kind < 4u ? high : kind == 4u ? 0.0 : low * (1.0 - t) + high * t;
    return clamp(kind == 5u ? round(x) : x, low, high);
}

// Out of 16 draws, two each are `low` and `high`.
uint sl_anyUint(uint low, uint high) {
    uint kind = sl_randomBits() >> 28u;
    uint span = high - low + 1u; // 0 for the whole range
    uint bits = sl_randomBits();
    return kind < 2u ? low : kind < 4u ? high : low + (span == 0u ? bits : bits % max(span, 1u));
}

// As sl_anyUint, but one draw in 16 is -1, 0 or 1, clamped to the range.
int sl_anyInt(int low, int high) {
    int x = low + int(sl_anyUint(0u, uint(high - low)));
    return sl_randomBits() >> 28u == 0u ? clamp(int(sl_randomBits() % 3u) - 1, low, high) : x;
}

bool sl_anyBool() {
    return sl_randomBits() >> 31u == 1u;
}

vec2 sl_anyVec2(float low, float high) {
    float x = sl_anyFloat(low, high);
    return vec2(x, sl_anyFloat(low, high));
}

vec3 sl_anyVec3(float low, float high) {
    vec2 xy = sl_anyVec2(low, high);
    return vec3(xy, sl_anyFloat(low, high));
}

vec4 sl_anyVec4(float low, float high) {
    vec3 xyz = sl_anyVec3(low, high);
    return vec4(xyz, sl_anyFloat(low, high));
}

// Out of 8 draws, one lies along an axis and one in a coordinate plane. The rest are uniform over the sphere.
vec3 sl_anyDirection() {
    uint kind = sl_randomBits() >> 29u;
    float z = 2.0 * sl_randomUnit() - 1.0;
    float turn = 6.28318531 * sl_randomUnit();
    z = kind == 0u ? (z < 0.0 ? -1.0 : 1.0) : kind == 1u ? 0.0 : z;
    vec3 d = normalize(vec3(sqrt(1.0 - z * z) * vec2(cos(turn), sin(turn)), z));
    uint axis = sl_randomBits() % 3u;
    return axis == 0u ? d : axis == 1u ? d.yzx : d.zxy;
}
