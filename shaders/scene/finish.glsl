// The maps that act inside a reflection function, and so are read wherever light is computed.

#include "mapping.glsl"

struct Finish {
    vec3 base;       // the diffuse map, which colours a metal's highlight
    float roughness; // its square multiplies the material's
    float metallic;
    float blur; // the variance of the mirrored direction over the pixel
};

const Finish evenFinish = Finish(vec3(1), 1.0, 1.0, 0.0);

Finish finishAt(Mapping mapping) {
    Finish finish = evenFinish;
    if (ggx && hasDiffuseMap) finish.base = texture(diffuseMap, mapUv(diffuseRole, mapping)).rgb;
    if (hasRoughnessMap) finish.roughness = abs(surface.mapOffsets[roughnessRole].w - texture(roughnessMap, mapUv(roughnessRole, mapping)).g);
    if (hasMetallicMap) finish.metallic = texture(metallicMap, mapUv(metallicRole, mapping)).b;
    return finish;
}
