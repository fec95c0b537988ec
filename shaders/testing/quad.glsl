// Communication between the four pixels of a quad, through derivatives. These functions are defined only in uniform
// control flow. A word travels as two halves, which floats hold exactly.

#if __VERSION__ >= 450
vec2 sl_acrossRow(vec2 x) { return dFdxFine(x); }
vec2 sl_acrossColumn(vec2 x) { return dFdyFine(x); }
#else
// These may be coarse. The upper right pixel is then out of reach, but no other derivative depends on it either.
vec2 sl_acrossRow(vec2 x) { return dFdx(x); }
vec2 sl_acrossColumn(vec2 x) { return dFdy(x); }
#endif

vec2 sl_halvesOf(uint word) {
    return vec2(word & 0xffffu, word >> 16);
}

// The value that the quad's first pixel has.
uint sl_broadcast(uint word) {
    vec2 halves = sl_halvesOf(word);
    halves -= float(sl_quadLane().x) * sl_acrossRow(halves);
    halves -= float(sl_quadLane().y) * sl_acrossColumn(halves);
    return uint(int(halves.x)) | uint(int(halves.y)) << 16;
}

// In the first pixel, whether any other pixel has another value.
bool sl_differsInQuad(uint word) {
    vec2 halves = sl_halvesOf(word);
    vec2 inRow = abs(sl_acrossRow(halves));
    return inRow + abs(sl_acrossColumn(inRow)) + abs(sl_acrossColumn(halves)) != vec2(0);
}

// In the first pixel, whether its count is above that of the pixel beside it or of the pixel above it.
bool sl_exceedsNeighbour(uint count) {
    return min(sl_acrossRow(vec2(count)).x, sl_acrossColumn(vec2(count)).x) < 0.0;
}

// A hash of the calls and the loop iterations that this pixel is in. See divergence_checks.cpp.
uint sl_path = 1u;
uint sl_discardPaths = 0u; // the sum of the paths on which this pixel has discarded

uint sl_extendPath(uint step) {
    uint mixed = (sl_path + step) * 0x9e3779b1u;
    mixed = (mixed ^ mixed >> 15) * 0x85ebca6bu;
    return mixed ^ mixed >> 13;
}
