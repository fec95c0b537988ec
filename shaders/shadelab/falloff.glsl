// How much of a light's strength reaches a point.

// max(cosine, 0) to a power. It is 1 for an exponent of 0, where GLSL leaves pow() undefined.
float slLobe(float cosine, float exponent) {
    return exponent == 0.0 ? 1.0 : pow(max(cosine, 0.0), exponent);
}

// The factors are constant, linear and quadratic, as glLight takes them.
float slRadialAttenuation(vec3 factors, float d) {
    return 1.0 / max(factors.x + d * (factors.y + d * factors.z), 1e-30);
}

// Direct3D's range: all of the light up to it, and none beyond.
float slRangeFactor(float range, float d) {
    return d <= range ? 1.0 : 0.0;
}

// The window that glTF's KHR_lights_punctual recommends, which brings a light smoothly to nothing at its range.
float slSmoothRangeFactor(float range, float d) {
    float x = min(d / max(range, 1e-9), 1.0);
    return 1.0 - (x * x) * (x * x);
}

// OpenGL's spot. The cosines are of angles from its axis.
float slSpotFactor(float cosine, float cosCutoff, float exponent) {
    return cosine >= cosCutoff ? slLobe(min(cosine, 1.0), exponent) : 0.0;
}

// Direct3D's spot: full within the inner cone, fading to nothing at the outer.
float slSoftSpotFactor(float cosine, float cosCutoff, float cosInnerCutoff, float exponent) {
    float width = cosInnerCutoff - cosCutoff;
    float share = width > 0.0 ? min((cosine - cosCutoff) / width, 1.0) : 1.0;
    return cosine >= cosCutoff ? slLobe(share, exponent) : 0.0;
}
