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

// These two reduce a value to what the image's format can hold. The handle has the number of channels in z. In w it has
// the largest integer that a narrow channel stores, negated for a signed format, or 0 for a float or 32-bit format.
vec4 sl_inFormat(vec4 value, ivec4 image) {
    float levels = float(abs(image.w));
    if (image.w != 0) value = round(clamp(value, image.w < 0 ? -1.0 : 0.0, 1.0) * levels) / levels;
    return mix(vec4(0, 0, 0, 1), value, lessThan(ivec4(0, 1, 2, 3), image.zzzz));
}

uvec4 sl_integerInFormat(uvec4 value, ivec4 image) {
    if (image.w > 0) value = min(value, uint(image.w));
    if (image.w < 0) value = uvec4(clamp(ivec4(value), image.w - 1, -image.w));
    return value * uvec4(lessThan(ivec4(0, 1, 2, 3), image.zzzz)) + uvec4(0, 0, 0, image.z < 4);
}
