// A reflection function of your own. Try: shadelab sample:/goblet.obj --mode toon.glsl
//
// Each uniform becomes a slider and a scene key. Its comment gives the slider's range and its help.
uniform float bands = 3.0; // 1..8 How many steps of brightness there are.
uniform float glint = 0.5; // 0..1 How bright the ordinary highlight must be to show as a solid patch.

// n is the normal, l points to the light and v to the viewer. It is called only where n.l > 0.
SlReflectance reflection(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float steps = round(bands);
    float diffuse = ceil(dot(n, l) * steps) / steps;
    float power = material.shininess;
    float lobe = slBlinnPhongSpecular(n, l, v, power);
    float highlight = step(glint, lobe);
    return SlReflectance(vec3(diffuse), material.ks * highlight);
}
