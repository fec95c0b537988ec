#include <shadelab/trace/film.hpp>

#include <gmock/gmock.h>

#include <cmath>
#include <vector>

namespace shadelab::tests {
namespace {

std::vector<float> redsOf(const trace::Film& film) {
    std::vector<float> reds;
    for (const glm::vec4& pixel : film.picture().pixels) reds.push_back(pixel.r);
    return reds;
}

TEST(Film, AFireflyIsSpreadOverItsOwnSurfaceAndNothingIsLost) {
    trace::Film film{{5, 1}, 1, 1};
    for (int x = 0; x < 5; ++x) {
        const double radiance = x == 0 ? 9 : 0;
        film.addSample({x, 0}, {.radiance = glm::dvec4{radiance},
                                .indirect = glm::dvec3{radiance},
                                .mesh = x < 2 ? 0U : 1U,
                                .normal = {0, 0, 1}});
    }
    film.finishPass();
    EXPECT_THAT(redsOf(film), ::testing::ElementsAre(5, 4, 0, 0, 0));
}

TEST(Film, SplatsAreSummedAndDividedByThePasses) {
    trace::Film film{{2, 2}, 2, 1};
    film.addSplat({1.5, 0.5}, trace::Vec{100});
    film.addSplat({1.0, 0.99}, trace::Vec{20});
    film.finishPass();
    EXPECT_THAT(redsOf(film), ::testing::ElementsAre(0, 120, 0, 0));
    film.addSplat({0.5, 1.5}, trace::Vec{8});
    film.finishPass();
    EXPECT_THAT(redsOf(film), ::testing::ElementsAre(0, 60, 4, 0));
}

TEST(Film, SplatsAddToTheMeanOfTheSamplesAndLeaveAlphaAlone) {
    trace::Film film{{1, 1}, 2, 1};
    film.addSample({0, 0}, {.radiance = {1, 1, 1, 1}});
    film.addSplat({0.5, 0.5}, {4, 2, 0});
    film.finishPass();
    film.addSample({0, 0}, {});
    film.finishPass();
    EXPECT_TRUE(film.picture().at(0, 0) == glm::vec4(2.5, 1.5, 0.5, 0.5));
}

TEST(Film, ASplatOutsideItIsIgnored) {
    trace::Film film{{2, 1}, 1, 1};
    for (const glm::dvec2 position : {glm::dvec2{-0.5, 0}, {2, 0}, {0, 1}, {1e300, 0}, {std::nan(""), 0}})
        film.addSplat(position, trace::Vec{1});
    film.finishPass();
    EXPECT_THAT(redsOf(film), ::testing::ElementsAre(0, 0));
}

} // namespace
} // namespace shadelab::tests
