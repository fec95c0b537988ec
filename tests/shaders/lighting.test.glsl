#include <shadelab/lighting.glsl>

// 4 above the origin, shining down. From (3, 0, 0) it is 5 away, at a cosine of 0.8 from its axis.
SlLight lamp() {
    return SlLight(vec3(0, 0, 4), 10.0, vec3(0, 0, -1), 0.6, vec3(1, 0.1, 0.02), 1.0, vec3(0.1), 2.0, vec3(0.5), vec3(0.7));
}

const SlMaterial paint = SlMaterial(vec3(0.2), 1.0, vec3(0.4), 1.0, vec3(0.9), vec3(0));
const vec3 aside = vec3(3, 0, 0);

TEST(aDirectionalLightIsTheSameEverywhere) {
    EXPECT_TRUE(slDirectionalLight(lamp(), aside) == SlIncidence(vec3(0, 0, 1), 1.0, 1.0));
}

TEST(aPointLightFadesAndEnds) {
    SlIncidence incidence = slPointLight(lamp(), aside);
    EXPECT_NEAR(incidence.l, vec3(-0.6, 0, 0.8), 1e-6);
    EXPECT_NEAR(incidence.attenuation, 0.5, 1e-6);
    EXPECT_EQ(incidence.spot, 1.0);
    EXPECT_EQ(slPointLight(lamp(), vec3(0, 0, -7)).attenuation, 0.0);
}

TEST(spotsFadeInTheirOwnWays) {
    EXPECT_NEAR(slSpotLight(lamp(), aside).spot, 0.64, 1e-5);
    EXPECT_NEAR(slSoftSpotLight(lamp(), aside).spot, 0.25, 1e-5);
}

TEST(eachTermHasItsOwnFactors) {
    SlIncidence incidence = SlIncidence(vec3(0, 0, 1), 0.5, 0.25);
    SlTerms terms = slLightTerms(lamp(), paint, vec3(0, 0, 1), incidence, SlReflectance(vec3(0.8), vec3(0.6)), 0.3);
    EXPECT_NEAR(terms.ambient, vec3(0.125 * 0.2 * 0.1), 1e-7);
    EXPECT_NEAR(terms.diffuse, vec3(0.125 * 0.3 * 0.8 * 0.4 * 0.5), 1e-7);
    EXPECT_NEAR(terms.specular, vec3(0.125 * 0.3 * 0.6 * 0.7), 1e-7);
}

PROPERTY(onlyAmbientLightComesFromBehindTheSurface, 10000) {
    vec3 l = anyDirection();
    l.z = -abs(l.z);
    vec3 n = vec3(0, 0, 1);
    SlTerms terms = slLightTerms(lamp(), paint, n, SlIncidence(l, 1.0, 1.0), slBlinnPhong(paint, n, l, anyDirection()), 1.0);
    EXPECT_EQ(terms.diffuse + terms.specular, vec3(0));
    EXPECT_NEAR(terms.ambient, vec3(0.02), 1e-7);
}

PROPERTY(aLightIsFiniteEvenAtItsOwnPosition, 10000) {
    SlIncidence incidence = slSpotLight(lamp(), lamp().position + anyFloat(0.0, 100.0) * anyDirection());
    EXPECT_FINITE(incidence.l * incidence.attenuation * incidence.spot);
}
