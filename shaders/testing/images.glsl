// The texels that a case has stored to images. A key is the image's number and the texel's place.
// The arrays sl_storedKeys and sl_stored are declared with the other globals.

int sl_storedCount = 0;

// sl_storedCount if there is none.
int sl_findTexel(ivec4 key) {
    int i = 0;
    while (i < sl_storedCount && sl_storedKeys[i] != key) ++i;
    return i;
}

// False if there is no room.
bool sl_storeTexel(ivec4 key, uvec4 bits) {
    int i = sl_findTexel(key);
    if (i == sl_stored.length()) return false;
    sl_storedCount = max(sl_storedCount, i + 1);
    sl_storedKeys[i] = key;
    sl_stored[i] = bits;
    return true;
}

// An image's handle has its channels in z. In w it has the levels of a narrow format, negative for a signed one.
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
