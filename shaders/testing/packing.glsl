// The packing functions that GLSL ES 3.00 has and GLSL 4.10 lacks. They are macros, so that they can be used in constant
// expressions. Any other call goes through a generated function, which evaluates its argument only once.

// A half's magnitude is the sum of two parts: up to 2^-14 it counts steps of 2^-24, and above that it counts the steps
// of a float's bits, of which it lacks the last 13. Each part is rounded to the nearest even number.
#define sl_smallestNormalHalf 0x38800000u
#define sl_subnormalSteps(m) uvec2(roundEven(uintBitsToFloat(min(m, sl_smallestNormalHalf)) * 16777216.0))
#define sl_without13Bits(n) (((n) + 0xfffu + ((n) >> 13 & 1u)) >> 13)
#define sl_normalSteps(m) sl_without13Bits(max(m, sl_smallestNormalHalf) - sl_smallestNormalHalf)
#define sl_halfNanBit(m) (uvec2(greaterThan(m, uvec2(0x7f800000u))) << 9)
#define sl_halfMagnitudes(m) (min(sl_subnormalSteps(m) + sl_normalSteps(m), 0x7c00u) | sl_halfNanBit(m))
#define sl_halvesOf(bits) (sl_halfMagnitudes((bits) & 0x7fffffffu) | (bits) >> 16 & 0x8000u)

// The reverse. The exponent of an infinity or a NaN is raised from a half's largest to a float's.
#define sl_subnormalBits(m) floatBitsToUint(vec2(min(m, 0x400u)) / 16777216.0)
#define sl_nonFiniteBits(m) (uvec2(greaterThanEqual(m, uvec2(0x7c00u))) * 0x38000000u)
#define sl_floatMagnitudes(m) (sl_subnormalBits(m) + ((max(m, 0x400u) - 0x400u) << 13) + sl_nonFiniteBits(m))
#define sl_floatsOf(halves) uintBitsToFloat(sl_floatMagnitudes((halves) & 0x7fffu) | ((halves) & 0x8000u) << 16)

#define sl_joinWords(words) ((words).x & 0xffffu | (words).y << 16)
#define sl_signedWords(p) (ivec2(uvec2(p) << uvec2(16, 0)) >> 16)

#define sl_packHalf2x16(v) sl_joinWords(sl_halvesOf(floatBitsToUint(vec2(v))))
#define sl_unpackHalf2x16(p) sl_floatsOf(uvec2(p) >> uvec2(0, 16))
#define sl_packSnorm2x16(v) sl_joinWords(uvec2(ivec2(roundEven(clamp(vec2(v), -1.0, 1.0) * 32767.0))))
#define sl_unpackSnorm2x16(p) clamp(vec2(sl_signedWords(p)) / 32767.0, -1.0, 1.0)

#define packHalf2x16(v) sl_packHalf2x16(v)
#define unpackHalf2x16(p) sl_unpackHalf2x16(p)
#define packSnorm2x16(v) sl_packSnorm2x16(v)
#define unpackSnorm2x16(p) sl_unpackSnorm2x16(p)
