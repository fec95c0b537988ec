#pragma once

// What most tests include: matchers, and short ways to load and draw.

#include "support/refusal.hpp"
#include "support/sampler_watch.hpp"
#include "support/scenes.hpp"
#include "support/scratch.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/render/pipeline.hpp>

#include <gmock/gmock.h>

namespace glm {
template <length_t Length, class T, qualifier Q>
std::ostream& operator<<(std::ostream& out, const vec<Length, T, Q>& vector) {
    for (length_t i = 0; i < Length; ++i) out << (i == 0 ? "(" : ", ") << vector[i];
    return out << ")";
}
} // namespace glm

namespace shadelab::tests {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::SizeIs;

/// Each component of a vector is within `tolerance`.
::testing::Matcher<glm::dvec3> isNear(const glm::dvec3& expected, double tolerance = 1e-5);

/// In levels of 255.
glm::dvec3 colorAt(const Image& image, int x, int y);
/// How many pixels differ by more than `levels`.
std::size_t pixelsApart(const Image& a, const Image& b, int levels = 0);
/// A PNG of these RGBA pixels.
std::string pngOf(int width, const std::vector<glm::ivec4>& pixels);
Path sourceFile(const Path& name);

class Drawing : public ::testing::Test {
protected:
    Image draw(const Scene& scene) { return pipeline.render(scene); }
    glm::dvec3 middleOf(const Scene& scene);

    OffscreenContext context;
    SamplerWatch samplerWatch;
    render::Pipeline pipeline;
};

} // namespace shadelab::tests
