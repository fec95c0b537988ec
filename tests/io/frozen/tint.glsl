uniform float gain = 1.0; // 0..2 How bright.
uniform vec3 tint = vec3(1.0); // Which colour.

SlReflectance reflection(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(gain * tint * dot(n, l), vec3(0));
}
