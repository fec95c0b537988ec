#include "support/checks.hpp"
#include "viewer/widgets/graph.hpp"

#include <cmath>

namespace shadelab::tests::graph {
namespace {

TEST(GraphDashes, CoincidentLinesShareTheirLengthEquallyAndNeverOverlap) {
    // A level run in steps shorter than a dash, then a sheer drop, then a run back into negative coordinates.
    viewer::Polyline line;
    line.reserve(51);
    for (int x = 0; x <= 96; x += 2) line.emplace_back(static_cast<float>(x), 0.0F);
    line.emplace_back(96.0F, 96.0F);
    line.emplace_back(-96.0F, 96.0F);
    constexpr float wholeLength = 96 + 96 + 192;

    for (const std::size_t count : {2U, 3U, 4U}) {
        std::vector<glm::vec2> middles;
        for (std::size_t series = 0; series < count; ++series) {
            float length = 0;
            for (const auto& [from, to] : viewer::dashesOf(line, series, count, 8)) {
                length += glm::distance(viewer::toGlm(from), viewer::toGlm(to));
                const glm::vec2 middle = glm::round((viewer::toGlm(from) + viewer::toGlm(to)) / 2.0F);
                EXPECT_THAT(middles, Not(Contains(middle)));
                middles.push_back(middle);
            }
            EXPECT_NEAR(length, wholeLength / static_cast<float>(count), 1e-3);
        }
    }
}

TEST(GraphValues, StayOnTheGraphWhateverAReflectionReturns) {
    EXPECT_EQ(viewer::fractionOfPeak(1, 4), 0.25F);
    EXPECT_EQ(viewer::fractionOfPeak(NAN, 4), 1);
    EXPECT_EQ(viewer::fractionOfPeak(INFINITY, 4), 1);
    EXPECT_EQ(viewer::fractionOfPeak(-INFINITY, 4), 0);
}

} // namespace
} // namespace shadelab::tests::graph
