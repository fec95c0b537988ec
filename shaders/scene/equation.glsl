// The lighting equation. Flat, Gouraud and Phong shading all call shade(), for a polygon, a vertex or a pixel.

#include "brdf.glsl"
#include "image_based_lighting.glsl"
#include "material.glsl"
#include "shadows.glsl"
#include "surface_point.glsl"
#include "terms.glsl"

vec3 towardsViewer(vec3 position) {
    return localViewer ? slNormalize(-position) : vec3(0, 0, 1);
}

// The direction to a light, with its attenuation and spot factor.
SlIncidence incidenceOf(int i, vec3 position) {
    SlLight light = slLights[i];
    if (lightKinds[i] == directionalLight) return slDirectionalLight(light, position);
    SlIncidence incidence = slPointLight(light, position);
    if (lightKinds[i] == spotLight) incidence = slSpotLight(light, position);
    if (lightKinds[i] == softSpotLight) incidence = slSoftSpotLight(light, position);
    if (smoothRanges[i]) incidence.attenuation *= slSmoothRangeFactor(light.range, distance(light.position, position));
    return incidence;
}

Terms shade(SurfacePoint point, PbrParameters pbr) {
    SlMaterial material = materialWithVertexColor(point.color);
    vec3 v = towardsViewer(point.position);
    SlReflectance ibl = imageBasedLighting(material, pbr, point.normal, v);
    Terms sum;
    sum.diffuse = sum.ambientDiffuse = material.ka * frame.ambient + material.kd * ibl.diffuse;
    sum.specular = sum.ambientSpecular = ibl.specular;
    sum.emission = material.ke;
    for (int i = 0; i < lightKinds.length(); ++i) {
        if (lightKinds[i] != noLight) {
            SlIncidence incidence = incidenceOf(i, point.position);
            SlReflectance reflectance = evaluateBrdf(material, pbr, point.normal, incidence.l, v);
            float unshadowed = visibility(i, point);
            SlTerms lit = slLightTerms(slLights[i], material, point.normal, incidence, reflectance, unshadowed);
            sum.diffuse += lit.ambient + lit.diffuse;
            sum.specular += lit.specular;
            sum.ambientDiffuse += lit.ambient;
        }
    }
    return sum;
}
