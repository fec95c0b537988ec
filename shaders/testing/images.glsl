// The table of texels that one case has stored to images. A key is the image's number and the texel's coordinates.
// The arrays sl_storedKeys and sl_stored are declared with the other globals.

int sl_storedCount = 0;

// The texel's index in the table, or sl_storedCount if it has not been stored.
int sl_findTexel(ivec4 key) {
    int i = 0;
    while (i < sl_storedCount && sl_storedKeys[i] != key) ++i;
    return i;
}

// Returns false if the table is full.
bool sl_storeTexel(ivec4 key, uvec4 bits) {
    int i = sl_findTexel(key);
    if (i == sl_stored.length()) return false;
    sl_storedCount = max(sl_storedCount, i + 1);
    sl_storedKeys[i] = key;
    sl_stored[i] = bits;
    return true;
}

// The functions below reduce a texel to what the image's format holds. A handle's z has the width in bits of each
// channel, a byte for each, and 0 for one that the format lacks. Its w is one of these, unless it holds integers.
const int sl_floatFormat = 0, sl_unormFormat = 1, sl_snormFormat = 2;

ivec4 sl_channelWidths(ivec4 image) {
    return image.zzzz >> ivec4(0, 8, 16, 24) & 255;
}

// Floats of 16, 11 and 10 bits all have 5 bits of exponent. Only the first has a sign, and only it overflows to infinity.
// See section 2.3.4 of the OpenGL 4.6 specification.
float sl_inSmallFloat(float x, int width) {
    const uint infinity = 0x7f800000u, twoTo16 = 0x47800000u;
    bool isHalf = width == 16;
    int fractionBits = isHalf ? 10 : width - 5;
    uint magnitude = floatBitsToUint(x) & 0x7fffffffu;
    uint signBit = floatBitsToUint(x) - magnitude;
    int exponent = clamp(int(magnitude >> 23) - 127, -14, 16); // subnormal numbers share the lowest
    float steps = roundEven(ldexp(uintBitsToFloat(min(magnitude, twoTo16)), fractionBits - exponent));
    uint rounded = floatBitsToUint(ldexp(steps, exponent - fractionBits));
    uint largest = twoTo16 - (1u << (23 - fractionBits));
    if (rounded > largest) rounded = isHalf || magnitude == infinity ? infinity : largest;
    if (magnitude > infinity) return uintBitsToFloat(magnitude); // NaN
    if (isHalf) return uintBitsToFloat(signBit | rounded);
    return signBit != 0u ? 0.0 : uintBitsToFloat(rounded);
}

float sl_inChannel(float x, int width, int format) {
    if (format == sl_floatFormat) return width == 32 ? x : sl_inSmallFloat(x, width);
    bool isSigned = format == sl_snormFormat;
    float levels = float((1 << (width - int(isSigned))) - 1);
    int level = sl_isNumber(x) ? int(roundEven(clamp(x, -float(isSigned), 1.0) * levels)) : 0;
    return float(level) / levels;
}

vec4 sl_inFormat(vec4 value, ivec4 image) {
    ivec4 widths = sl_channelWidths(image);
    return vec4(sl_inChannel(value.r, widths.r, image.w),
                widths.g == 0 ? 0.0 : sl_inChannel(value.g, widths.g, image.w),
                widths.b == 0 ? 0.0 : sl_inChannel(value.b, widths.b, image.w),
                widths.a == 0 ? 1.0 : sl_inChannel(value.a, widths.a, image.w));
}

// The largest unsigned integer that each channel holds.
uvec4 sl_channelLimits(ivec4 image) {
    ivec4 widths = sl_channelWidths(image);
    return (uvec4(0xffffffffu) >> (32 - max(widths, 1))) * uvec4(notEqual(widths, ivec4(0)));
}

uvec4 sl_unsignedInFormat(uvec4 value, ivec4 image) {
    uvec4 limits = sl_channelLimits(image);
    return min(value, limits) + uvec4(0, 0, 0, limits.a == 0u);
}

ivec4 sl_signedInFormat(ivec4 value, ivec4 image) {
    ivec4 limits = ivec4(sl_channelLimits(image) >> 1);
    return clamp(value, -limits - sign(limits), limits) + ivec4(0, 0, 0, limits.a == 0);
}
