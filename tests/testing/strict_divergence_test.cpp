#include "testing/strict_fixture.hpp"

namespace shadelab::tests {
namespace {

class Divergence : public StrictRunner {
protected:
    Divergence() {
        declarations = "uniform sampler2D chain, single; float slope(float v) { return dFdx(v); } "
                       "float look(sampler2D map, vec2 at) { return texture(map, at).r; }";
        pragmas = "#pragma texture chain mipmap = at.x\n#pragma texture single = at.x";
    }

    // At the edge, only the pixels on the right have an x above 0.5.
    const std::string inside = "x = 0.25; SET_SLOPES(x, 0.02, 0.0);";
    const std::string atEdge = "x = 0.49; SET_SLOPES(x, 0.02, 0.0);";
};

TEST_F(Divergence, ADerivativeFailsWhereANeighbourHasGoneAnotherWay) {
    expectFaults({"if (x < 0.5) return dFdx(x); else return 0.0;", "return x < 0.5 ? fwidth(x) : 0.0;",
                  "return float(x < 0.5 && dFdy(x) > 0.0);", "return float(x > 0.5 || texture(chain, uv).r > 0.0);",
                  "switch (int(2.0 * x)) { case 0: x = textureProj(chain, vec3(uv, 1)).r; } return x;",
                  "for (int i = 0; i <= int(2.0 * x); ++i) uv += dFdx(x); return uv.x;",
                  "if (x > 0.5) return 0.0; return dFdx(x);",
                  "for (int i = 0; i < 2; ++i) { if (x > 0.5) break; uv += dFdx(x); } return uv.x;",
                  "for (int i = 0; i < 2; ++i) { if (i == int(2.0 * x)) continue; uv += dFdx(x); } return uv.x;"},
                 inside, atEdge, "derivative");
}

TEST_F(Divergence, TwoCallsOfOneFunctionAreTwoOccasions) {
    for (const char* body : {"return x < 0.5 ? slope(x) : slope(-x);", "return x < 0.5 ? look(chain, uv) : 0.0;"})
        EXPECT_THAT(runEach({body}, atEdge, 1), HasSubstr("f.glsl:1: Failure"));
}

TEST_F(Divergence, EachPixelOfTheQuadCounts) {
    expectFaults({"return x < 0.5 ? dFdx(x) : 0.0;"}, inside, "x = 0.47; SET_SLOPES(x, 0.0, 0.04);", "derivative");
}

TEST_F(Divergence, NothingFailsOnceThePixelsHaveRejoinedOrWhereNoDerivativeIsNeeded) {
    runEach({"if (x < 0.5) uv.x = 1.0; return slope(uv.x);", "while (x < 0.5) x += 1.0; return texture(chain, uv).r;",
             "for (int i = 0; i < 2; ++i) { for (float t = x; t < 0.5; ++t) uv += t; uv += dFdx(x); } return uv.x;",
             "if (x < 0.5) { if (x < 0.0) return 0.0; } return dFdx(x);", "return x < 0.9 ? dFdx(x) : 0.0;",
             "vec2 d = dFdx(uv); return x < 0.5 ? textureGrad(chain, uv, d, d).r + textureLod(chain, uv, 0.0).r : 0.0;",
             "return x < 0.5 ? look(single, uv) : 0.0;"},
            atEdge, 0);
}

TEST_F(Divergence, ANeighboursDiscardIsACheckOfItsOwn) {
    const std::string shader =
        "#version 330\nin float x; out float c;\nvoid main() { if (x > 0.5) discard;\nc = dFdx(x); }";
    const std::string glsl = whole("a.frag", shader, atEdge + "RUN_SHADER(); EXPECT_FALSE(SHADER_DISCARDED());");
    EXPECT_THAT(ending(1, glsl, "--strict"), AllOf(HasSubstr("a.frag:4: Failure"), HasSubstr("has discarded")));
    expectPass(glsl, "--strict --allow derivative-after-discard");
    expectPass(
        whole("a.frag", shader, "x = 0.51; SET_SLOPES(x, -0.02, 0); RUN_SHADER(); EXPECT_TRUE(SHADER_DISCARDED());"),
        "--strict");
}

} // namespace
} // namespace shadelab::tests
