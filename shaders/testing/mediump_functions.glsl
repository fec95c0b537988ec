// The built-in functions that the GLSL ES specification defines by a formula, with every step of it rounded to half
// precision. So the squares inside length() overflow, as they do on a phone, although the length itself would fit.
// This file is included after mediump.glsl, once for each of float, vec2, vec3 and vec4 as SL_T.

float sl_half_dot(SL_T a, SL_T b) {
    return sl_halfSum(sl_half(a * b));
}

float sl_half_length(SL_T x) {
    return sl_half(sqrt(sl_half_dot(x, x)));
}

float sl_half_distance(SL_T a, SL_T b) {
    return sl_half_length(sl_half(a - b));
}

SL_T sl_half_normalize(SL_T x) {
    return sl_half(x * sl_half(inversesqrt(sl_half_dot(x, x))));
}

SL_T sl_half_faceforward(SL_T n, SL_T i, SL_T reference) {
    return sl_half_dot(reference, i) < 0.0 ? n : -n;
}

SL_T sl_half_reflect(SL_T i, SL_T n) {
    return sl_half(i - sl_half(sl_half(2.0 * sl_half_dot(n, i)) * n));
}

SL_T sl_half_refract(SL_T i, SL_T n, float eta) {
    float cosine = sl_half_dot(n, i);
    float k = sl_half(1.0 - sl_half(sl_half(eta * eta) * sl_half(1.0 - sl_half(cosine * cosine))));
    if (k < 0.0) return SL_T(0);
    return sl_half(sl_half(eta * i) - sl_half(sl_half(sl_half(eta * cosine) + sl_half(sqrt(k))) * n));
}

SL_T sl_half_mod(SL_T x, SL_T y) {
    return sl_half(x - sl_half(y * floor(sl_half(x / y))));
}

SL_T sl_half_mix(SL_T a, SL_T b, SL_T t) {
    return sl_half(sl_half(a * sl_half(1.0 - t)) + sl_half(b * t));
}

SL_T sl_half_smoothstep(SL_T low, SL_T high, SL_T x) {
    SL_T t = clamp(sl_half(sl_half(x - low) / sl_half(high - low)), 0.0, 1.0);
    return sl_half(sl_half(t * t) * sl_half(3.0 - 2.0 * t));
}
