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
