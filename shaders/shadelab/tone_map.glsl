// The operators for tone mapping, which compress linear HDR radiance into 0..1.

// Khronos PBR Neutral, with the constants of its specification. It subtracts a dielectric's 4% Fresnel reflection, and
// otherwise leaves colours unchanged until they approach white.
vec3 slNeutralToneMap(vec3 light) {
    const float knee = 0.76;
    float least = min(light.r, min(light.g, light.b));
    vec3 color = light - (least < 0.08 ? least - 6.25 * least * least : 0.04);
    float peak = max(color.r, max(color.g, color.b));
    if (peak < knee) {
        return color;
    }
    float newPeak = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(vec3(newPeak), color * newPeak / peak, 1.0 / (0.15 * (peak - newPeak) + 1.0));
}

// Stephen Hill's fit of the ACES reference rendering and output transforms. The light is first divided by 0.6, because the
// fit alone darkens a picture.
vec3 slAcesToneMap(vec3 light) {
    const mat3 filmFromLinear = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 linearFromFilm = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    vec3 x = min(filmFromLinear * light / 0.6, 1e6);
    vec3 curved = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    return clamp(linearFromFilm * curved, 0.0, 1.0);
}
