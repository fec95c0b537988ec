#include "support/checks.hpp"
#include "viewer/panels/term_factors.hpp"

#include <cmath>

namespace shadelab::tests {
namespace {

using Factors = Drawing;

double productOf(const std::vector<viewer::Factor>& factors) {
    double product = 1;
    for (const auto& factor : factors) product *= std::pow(factor.value, factor.exponent.value_or(1));
    return product;
}

TEST_F(Factors, MultiplyToWhatTheShaderFound) {
    Random random{14};
    for (const char* reflection : {"render.reflection=phong", "render.reflection=blinn-phong"}) {
        Scene scene = sceneOf(
            "render.resolution = [32, 32]\n[material.m]\n[[object]]\nshape = 'sphere'\nmaterial = 'm'", {reflection});
        for (int round = 0; round < 8; ++round) {
            scene.materials.at("m") = random.material();
            scene.lights = {random.light()};
            const render::Probe probe = pipeline.probe(scene, {12 + round, 14});
            const render::LightTerms& terms = probe.lights.at(0);
            for (const auto& [term, value] : {std::pair{Term::Ambient, terms.ambient},
                                              {Term::Diffuse, terms.diffuse},
                                              {Term::Specular, terms.specular}})
                EXPECT_NEAR(productOf(viewer::termFactors(scene, probe, term, 0, 1)), value.g, 1e-3) << round;
            EXPECT_NEAR(productOf(viewer::termFactors(scene, probe, Term::Ambient, {}, 2)), probe.ambient.b, 1e-5);
        }
    }
}

TEST(FormatFactors, RaisesTheExponent) {
    const std::vector<viewer::Factor> factors{{"ks", 0.95}, {"light", 1}, {"(R·V)", 0.94218, 70}};
    EXPECT_EQ(viewer::formatFactors(factors), "ks · light · (R·V)ⁿ = 0.95 · 1 · 0.942⁷⁰");
}

TEST_F(Factors, TheCardSaysWhyTheColourIsNotTheSumOfItsTerms) {
    Scene scene;
    render::Probe probe;
    probe.color = {0.5, 0.5, 0.5};
    EXPECT_EQ(viewer::explainFinishing(scene, probe), "");
    probe.color.g = 1;
    EXPECT_EQ(viewer::explainFinishing(scene, probe), "The sum of the terms is clamped at 1.");
    scene.render.exposure = -2;
    scene.render.toneMap = ToneMap::Aces;
    EXPECT_EQ(viewer::explainFinishing(scene, probe), "The sum of the terms is exposed by -2 stops and tone mapped.");
}

} // namespace
} // namespace shadelab::tests
