#include "support/checks.hpp"

#include <shadelab/trace/lights/environment_map.hpp>
#include <shadelab/trace/materials/bsdf.hpp>

#include <set>

namespace shadelab::tests {
namespace {

using trace::pi;
using trace::Sampler;
using trace::Vec;

/// Over each of 4 by 8 equal cells of the half sphere z > 0, the share of the samples is the integral of the density.
void expectFollows(const std::function<Vec(glm::dvec2)>& sample, const std::function<double(const Vec&)>& density) {
    constexpr std::uint32_t count = 1U << 14U;
    const auto cellOf = [](const Vec& d) {
        return 8 * static_cast<std::size_t>(3.999 * (d.z + 1)) +
               static_cast<std::size_t>(3.999 * (std::atan2(d.y, d.x) / pi + 1));
    };
    std::array<double, 64> apart{};
    for (std::uint32_t i = 0; i < count; ++i) {
        apart.at(cellOf(sample(Sampler{1, i}.pair()))) += 1.0 / count;
        const glm::dvec2 u = Sampler{2, i}.pair();
        const Vec even = trace::directionAt(2 * u.x - 1, u.y);
        apart.at(cellOf(even)) -= 4 * pi * density(even) / count;
    }
    EXPECT_THAT(std::span{apart}.subspan(32), Each(::testing::DoubleNear(0, 0.003)));
}

TEST(Sampler, EachPairFillsEveryCellOnce) {
    for (int bounce = 0; bounce < 3; ++bounce) {
        std::set<std::pair<int, int>> cells;
        for (std::uint32_t i = 0; i < 64; ++i) {
            Sampler sampler{7, i};
            sampler.startBounce(bounce);
            const glm::ivec2 cell = sampler.pair() * glm::dvec2{4, 16};
            cells.emplace(cell.x, cell.y);
        }
        EXPECT_THAT(cells, SizeIs(64));
    }
}

TEST(Sampler, EachReflectionsSamplesFollowItsDensity) {
    for (const Reflection reflection :
         {Reflection::Lambert, Reflection::Phong, Reflection::BlinnPhong, Reflection::CookTorrance,
          Reflection::TorranceSparrow, Reflection::OrenNayar, Reflection::Ggx}) {
        SCOPED_TRACE(static_cast<int>(reflection));
        const trace::Paint paint = trace::paintOf({"", {.kd = Vec{0.2}, .ks = Vec{0.8}, .shininess = 15}, reflection});
        const trace::Point point{
            .normal = {0, 0, 1}, .paint = &paint, .material = paint.numbers, .specularMap = Vec{1}, .metallic = 0.7};
        const trace::Reflector reflector{point, trace::directionAt(0.6, 0.1)};
        expectFollows([&](glm::dvec2 u) { return reflector.sample(u); },
                      [&](const Vec& l) { return reflector.density(l); });
    }
}

TEST(Sampler, ASkysSamplesFollowItsDensity) {
    const trace::SkyLight sky{std::make_shared<const Sky>(resampledSky(generateSky("studio"), {32, 16})), false};
    expectFollows([&](glm::dvec2 u) { return sky.sample(u).direction; },
                  [&](const Vec& l) { return sky.along(l).density; });
}

} // namespace
} // namespace shadelab::tests
