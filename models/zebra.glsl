// Stripes of equal n.l, which show the smallest wobble in a normal. Designers check car bodies so.
uniform float stripes = 4.0; // 1..20 How many there are between facing the light and grazing it.

SlReflectance reflection(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float angle = acos(min(dot(n, l), 1.0));
    float wave = cos(4.0 * stripes * angle);
    return SlReflectance(vec3(smoothstep(-0.4, 0.4, wave)), vec3(0.0));
}
