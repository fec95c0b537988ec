// Arithmetic in IEEE 754 half-precision floats, for --mediump. A half is held in an ordinary float, and each operation
// is done in floats and then rounded. For +, -, *, / and sqrt that gives exactly the half-precision result.

// Rounds to the nearest half, with ties to even. This works on the bits, which no compiler rearranges.
vec4 sl_half(vec4 x) {
    uvec4 magnitude = floatBitsToUint(x) & 0x7fffffffu;
    uvec4 signBit = floatBitsToUint(x) & 0x80000000u;
    // A normal half has 13 fewer bits of mantissa than a float. A subnormal one is a multiple of 2^-24.
    vec4 normal = uintBitsToFloat((magnitude + 0xfffu + ((magnitude >> 13u) & 1u)) & 0xffffe000u);
    vec4 subnormal = roundEven(uintBitsToFloat(magnitude) * 16777216.0) * (1.0 / 16777216.0);
    vec4 rounded = mix(normal, subnormal, lessThan(magnitude, uvec4(0x38800000u))); // below 2^-14
    vec4 infinityOrNan = uintBitsToFloat(max(magnitude, 0x7f800000u));
    rounded = mix(rounded, infinityOrNan, greaterThanEqual(magnitude, uvec4(0x477ff000u))); // from 65520 on
    return uintBitsToFloat(floatBitsToUint(rounded) | signBit);
}

vec3 sl_half(vec3 x) { return sl_half(x.xyzz).xyz; }
vec2 sl_half(vec2 x) { return sl_half(x.xyyy).xy; }
float sl_half(float x) { return sl_half(vec4(x)).x; }

float sl_halfSum(float x) { return x; }
float sl_halfSum(vec2 x) { return sl_half(x.x + x.y); }
float sl_halfSum(vec3 x) { return sl_half(sl_halfSum(x.xy) + x.z); }
float sl_halfSum(vec4 x) { return sl_half(sl_halfSum(x.xyz) + x.w); }

vec3 sl_half_cross(vec3 a, vec3 b) {
    return sl_half(sl_half(a.yzx * b.zxy) - sl_half(a.zxy * b.yzx));
}

float sl_half_determinant(mat2 m) {
    return sl_half(sl_half(m[0].x * m[1].y) - sl_half(m[1].x * m[0].y));
}

float sl_half_determinant(mat3 m) {
    return sl_halfSum(sl_half(m[0] * sl_half_cross(m[1], m[2])));
}

// An inverse is the adjugate divided by the determinant.
mat2 sl_half_inverse(mat2 m) {
    return mat2(sl_half(vec4(m[1].y, -m[0].y, -m[1].x, m[0].x) / sl_half_determinant(m)));
}

mat3 sl_half_inverse(mat3 m) {
    float d = sl_half_determinant(m);
    return transpose(mat3(sl_half(sl_half_cross(m[1], m[2]) / d),
                          sl_half(sl_half_cross(m[2], m[0]) / d),
                          sl_half(sl_half_cross(m[0], m[1]) / d)));
}
