// The headline claim: gouraud:blinn-phong is the driver's own fixed-function pipeline, to 1/255.

#include "support/checks.hpp"
#include "support/fixed_function.hpp"

#include <shadelab/gl/context.hpp>

namespace shadelab::tests {
namespace {

class FixedFunctionOpenGl : public Drawing, public ::testing::WithParamInterface<unsigned> {
protected:
    void expectEqual(const Scene& scene) {
        const Image ours = draw(scene);
        Image theirs;
        {
            const auto compatibility = gl::makeContext(gl::Profile::Compatibility);
            const gl::Target target{{.size = scene.render.resolution, .depth = true}};
            target.bind();
            FixedFunction{scene}.draw();
            theirs = target.readImage();
        }
        context.makeCurrent();
        Scene empty = scene;
        empty.objects.clear();
        ASSERT_GT(pixelsApart(theirs, draw(empty), 1), 500U) << "too little is in view to prove anything";
        // The two pipelines round a vertex's position differently, so a pixel right on an edge can fall either way.
        EXPECT_LE(pixelsApart(ours, theirs, 1), 2U);
    }
};

INSTANTIATE_TEST_SUITE_P(Seeds, FixedFunctionOpenGl, ::testing::Range(0U, 4U));

TEST_P(FixedFunctionOpenGl, EqualsGouraudShading) {
    for (unsigned seed = 10 * GetParam(); seed < 10 * GetParam() + 10; ++seed) {
        SCOPED_TRACE(seed);
        expectEqual(Random{seed}.scene());
    }
}

TEST_P(FixedFunctionOpenGl, EqualsFlatShadingAtTheLastVertex) {
    expectEqual(changed(Random{100 + GetParam()}.scene(), {"render.shading=flat", "render.flat=last-vertex"}));
}

} // namespace
} // namespace shadelab::tests
