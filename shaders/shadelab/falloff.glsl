// Distance attenuation and spot factors.

// max(cosine, 0) to a power. It is 1 for an exponent of 0, where GLSL leaves pow() undefined.
float slLobe(float cosine, float exponent) {
    return exponent == 0.0 ? 1.0 : pow(max(cosine, 0.0), exponent);
}

// The factors are constant, linear and quadratic, as glLight takes them.
float slRadialAttenuation(vec3 factors, float d) {
    return 1.0 / max(factors.x + d * (factors.y + d * factors.z), 1e-30);
}

// Direct3D's range, which is a hard cut at that distance.
float slRangeFactor(float range, float d) {
    return d <= range ? 1.0 : 0.0;
}

// The window that glTF's KHR_lights_punctual recommends, which fades a light smoothly to 0 at its range.
float slSmoothRangeFactor(float range, float d) {
    float x = min(d / max(range, 1e-9), 1.0);
    return 1.0 - (x * x) * (x * x);
}

// OpenGL's spotlight. The cosines are of angles from its axis.
float slSpotFactor(float cosine, float cosCutoff, float exponent) {
    return cosine >= cosCutoff ? slLobe(min(cosine, 1.0), exponent) : 0.0;
}

// Direct3D's spotlight, which is 1 within the inner cone and fades to 0 at the outer cone.
float slSoftSpotFactor(float cosine, float cosCutoff, float cosInnerCutoff, float exponent) {
    float width = cosInnerCutoff - cosCutoff;
    float t = width > 0.0 ? min((cosine - cosCutoff) / width, 1.0) : 1.0;
    return cosine >= cosCutoff ? slLobe(t, exponent) : 0.0;
}
