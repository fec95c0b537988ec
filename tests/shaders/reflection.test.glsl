#include <shadelab/reflection.glsl>

const vec3 up = vec3(0, 0, 1);

// Directions at so many degrees from `up`. They are written out, since GLSL promises no precision for sin and cos.
const vec3 at30 = vec3(0.5, 0, 0.8660254);
const vec3 at60 = vec3(0.8660254, 0, 0.5);
const vec3 at80 = vec3(0.9848078, 0, 0.17364818);
const vec3 at100 = vec3(0.9848078, 0, -0.17364818);

vec3 mirrored(vec3 direction) {
    return vec3(-direction.xy, direction.z);
}

SlMaterial material(float shininess, float roughness) {
    return SlMaterial(vec3(0.1), shininess, vec3(0.3), roughness, vec3(0.5, 0.25, 1), vec3(0));
}

vec3 anyDirectionAbove(float lowest) {
    vec3 d = anyDirection();
    return normalize(vec3(d.xy, abs(d.z) + lowest));
}

TEST(normalizingNothingGivesNothing) {
    EXPECT_EQ(slNormalize(vec3(0)), vec3(0));
    EXPECT_NEAR(slNormalize(vec3(3e-9, 0, 4e-9)), vec3(0.6, 0, 0.8), 1e-6);
}

TEST(lambertIsTheCosineAlone) {
    SlReflectance r = slLambert(material(10.0, 0.5), up, at60, mirrored(at60));
    EXPECT_NEAR(r.diffuse, vec3(0.5), 1e-6);
    EXPECT_EQ(r.specular, vec3(0));
}

TEST(phongMeasuresFromTheMirrorDirection) { // R is at -60 degrees, 60 from V
    SlReflectance r = slPhong(material(2.0, 0.5), up, at60, up);
    EXPECT_NEAR(r.diffuse, vec3(0.5), 1e-6);
    EXPECT_NEAR(r.specular, 0.25 * vec3(0.5, 0.25, 1), 1e-5);
}

TEST(blinnMeasuresFromTheHalfway) { // H is at 30 degrees
    SlReflectance r = slBlinnPhong(material(2.0, 0.5), up, at60, up);
    EXPECT_NEAR(r.diffuse, vec3(0.5), 1e-6);
    EXPECT_NEAR(r.specular, 0.75 * vec3(0.5, 0.25, 1), 1e-5);
}

TEST(cookTorranceAtThirtyDegrees) { // B = exp(-4/3) / (0.25 * 0.5625), G = 1, F = ks + 4.3e-5 (1 - ks)
    SlReflectance r = slCookTorrance(material(1.0, 0.5), up, at60, up);
    EXPECT_NEAR(r.diffuse, vec3(0.5), 1e-6);
    EXPECT_NEAR(r.specular, 1.874469 / 4.0 * vec3(0.5, 0.25, 1), 1e-4);
}

TEST(torranceSparrowAtThirtyDegrees) { // B = exp(-(pi/6)^2 / 0.25) / 0.25
    SlReflectance r = slTorranceSparrow(material(1.0, 0.5), up, at60, up);
    EXPECT_NEAR(r.diffuse, vec3(0.5), 1e-6);
    EXPECT_NEAR(r.specular, 1.335989 / 4.0 * vec3(0.5, 0.25, 1), 1e-4);
}

TEST(groovesMaskAtGrazingAngles) {
    EXPECT_NEAR(slMasking(0.9, 0.1, 0.5, 0.6), 0.3, 1e-6);
    EXPECT_NEAR(slMasking(0.9, 0.5, 0.2, 0.6), 0.6, 1e-6);
}

TEST(aGrazingLightIsMasked) { // H is at 40 degrees, so G = 2 cos 80, and F = (1 - cos 40)^5
    EXPECT_NEAR(slMicrofacetSpecular(vec3(0), 4.0, up, at80, up), vec3(0.347296 * 7.00918e-4), 1e-7);
}

TEST(fresnelRisesToOneEdgeOn) {
    EXPECT_NEAR(slSchlickFresnel(vec3(0.04), 0.5), vec3(0.07), 1e-6);
    EXPECT_NEAR(slSchlickFresnel(vec3(0.04), 0.0), vec3(1), 1e-6);
    EXPECT_NEAR(slSchlickFresnel(vec3(0.04), -0.5), vec3(1), 1e-6);
}

TEST(aRoughMirrorBrightensAtAGrazingView) { // H = N, so B = 4 and G = 1; F = 0.5 + 0.5 / 32
    EXPECT_NEAR(slCookTorrance(material(1.0, 0.5), up, at60, mirrored(at60)).specular.r, 4.0 * 0.515625 / 2.0, 1e-5);
}

TEST(orenNayarScattersBackToTheLight) { // a = 0.784483 and b = 0.330882
    EXPECT_NEAR(slOrenNayar(material(1.0, 0.5), up, at60, at30).diffuse, vec3(0.5 * (0.784483 + 0.330882 * 0.5)), 1e-5);
    SlReflectance forwards = slOrenNayar(material(1.0, 0.5), up, at60, mirrored(at30));
    EXPECT_NEAR(forwards.diffuse, vec3(0.5 * 0.784483), 1e-5);
    EXPECT_EQ(forwards.specular, vec3(0));
}

void expectSound(SlReflectance r) {
    EXPECT_FINITE(r.diffuse + r.specular);
    EXPECT_GE(min(r.diffuse, r.specular), vec3(0));
}

PROPERTY(everyModelIsFiniteAndNeverNegative, 20000) {
    SlMaterial m = material(anyFloat(0.0, 2000.0), anyFloat(0.01, 2.0));
    vec3 l = anyDirectionAbove(1e-4);
    vec3 v = anyDirection();
    expectSound(slLambert(m, up, l, v));
    expectSound(slPhong(m, up, l, v));
    expectSound(slBlinnPhong(m, up, l, v));
    expectSound(slCookTorrance(m, up, l, v));
    expectSound(slTorranceSparrow(m, up, l, v));
    expectSound(slOrenNayar(m, up, l, v));
}

PROPERTY(roughHighlightsAreNotSeenFromBehind, 5000) {
    SlMaterial m = material(1.0, anyFloat(0.01, 2.0));
    EXPECT_EQ(slCookTorrance(m, up, anyDirectionAbove(1e-4), -anyDirectionAbove(0.0)).specular, vec3(0));
}

// The rough models' terms hold the cosine n.l, so it is divided out.
PROPERTY(lightAndViewerCanChangePlaces, 10000) {
    SlMaterial m = material(anyFloat(1.0, 50.0), anyFloat(0.3, 1.0));
    vec3 l = anyDirectionAbove(0.1);
    vec3 v = anyDirectionAbove(0.1);
    EXPECT_NEAR(slPhong(m, up, l, v).specular, slPhong(m, up, v, l).specular, 1e-4);
    EXPECT_NEAR(slBlinnPhong(m, up, l, v).specular, slBlinnPhong(m, up, v, l).specular, 1e-4);
    EXPECT_NEAR(slCookTorrance(m, up, l, v).specular * v.z, slCookTorrance(m, up, v, l).specular * l.z, 1e-4);
    EXPECT_NEAR(slTorranceSparrow(m, up, l, v).specular * v.z, slTorranceSparrow(m, up, v, l).specular * l.z, 1e-4);
    EXPECT_NEAR(slOrenNayar(m, up, l, v).diffuse * v.z, slOrenNayar(m, up, v, l).diffuse * l.z, 1e-5);
}

TEST(ggxPeaksAtOneOverTheRoughnessSquared) {
    EXPECT_NEAR(slGgxDistribution(up, up, 0.001), 1e6, 10.0);
    EXPECT_NEAR(slGgxDistribution(up, at60, 0.5), 0.25 / (0.8125 * 0.8125), 1e-5);
    EXPECT_NEAR(slGgxDistribution(up, at30, 1.0), 1.0, 1e-5);
}

TEST(smithHidesNothingOfAMirror) {
    EXPECT_NEAR(slSmithVisibility(0.5, 0.8, 0.0), 1.0 / (4.0 * 0.5 * 0.8), 1e-6);
    EXPECT_NEAR(slSmithVisibility(0.5, 0.8, 0.5), 0.5 / (0.5 * sqrt(0.73) + 0.8 * sqrt(0.4375)), 1e-6);
}

TEST(ggxPlasticMirrorsFourPercentAndScattersTheRest) {
    SlReflectance r = slGgx(material(0.0, 0.5), 0.0, 1.5, up, up, up);
    EXPECT_NEAR(r.diffuse, vec3(0.96), 1e-6);
    EXPECT_NEAR(r.specular, vec3(0.04), 1e-6);
}

TEST(ggxMetalMirrorsItsColourAndScattersNothing) {
    SlReflectance r = slGgx(material(0.0, 1.0), 1.0, 1.5, up, at60, mirrored(at60));
    EXPECT_EQ(r.diffuse, vec3(0));
    EXPECT_NEAR(r.specular, vec3(0.3 + 0.7 / 32.0) * 0.25, 1e-5);
    EXPECT_EQ(slGgx(material(0.0, 1.0), 1.0, 1.5, up, up, at100).specular, vec3(0));
}

TEST(aTintedGgxTakesFromTheDiffuseWhatItsStrongestChannelMirrors) {
    SlMaterial rough = SlMaterial(vec3(0), 0.0, vec3(1), 1.0, vec3(0), vec3(0));
    vec3 z = vec3(0, 0, 1);
    SlReflectance tinted = slTintedGgx(rough, 0.0, vec3(0.2, 0.8, 0.4), 0.5, z, z, z);
    EXPECT_NEAR(tinted.diffuse, vec3(0.6), 1e-6);
    EXPECT_NEAR(tinted.specular, vec3(0.1, 0.4, 0.2) / 4.0, 1e-6);
}
