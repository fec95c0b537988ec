#include "support/checks.hpp"

#include <shadelab/trace/lights/environment_map.hpp>
#include <shadelab/trace/materials/bsdf.hpp>
#include <shadelab/trace/sampling/distributions.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <set>

namespace shadelab::tests {
namespace {

using trace::pi;
using trace::Sampler;
using trace::Vec;

/// In each of 4 by 8 equal cells of the hemisphere z > 0, the fraction of the samples equals the integral of the pdf.
void expectFollows(const std::function<Vec(glm::dvec2)>& sample, const std::function<double(const Vec&)>& pdf) {
    constexpr std::uint32_t count = 1U << 14U;
    const auto cellOf = [](const Vec& d) {
        return 8 * static_cast<std::size_t>(3.999 * (d.z + 1)) +
               static_cast<std::size_t>(3.999 * (std::atan2(d.y, d.x) / pi + 1));
    };
    std::array<double, 64> difference{};
    for (std::uint32_t i = 0; i < count; ++i) {
        difference.at(cellOf(sample(Sampler{1, i}.get2D()))) += 1.0 / count;
        const glm::dvec2 u = Sampler{2, i}.get2D();
        const Vec uniform = trace::sphericalDirection(2 * u.x - 1, u.y);
        difference.at(cellOf(uniform)) -= 4 * pi * pdf(uniform) / count;
    }
    EXPECT_THAT(std::span{difference}.subspan(32), Each(::testing::DoubleNear(0, 0.003)));
}

TEST(Sampler, Each2DSampleIsStratified) {
    for (int bounce = 0; bounce < 3; ++bounce) {
        std::set<std::pair<int, int>> cells;
        for (std::uint32_t i = 0; i < 64; ++i) {
            Sampler sampler{7, i};
            sampler.startBounce(bounce);
            const glm::ivec2 cell = sampler.get2D() * glm::dvec2{4, 16};
            cells.emplace(cell.x, cell.y);
        }
        EXPECT_THAT(cells, SizeIs(64));
    }
}

TEST(Sampler, EachBsdfsSamplesFollowItsPdf) {
    for (const ReflectionModel& model : reflectionModels()) {
        if (model.id == Reflection::Custom) continue;
        SCOPED_TRACE(model.name);
        const trace::PreparedMaterial material =
            trace::prepareMaterial({.parameters = {.kd = Vec{0.2}, .ks = Vec{0.8}, .shininess = 15}, .model = &model});
        const trace::SurfaceInteraction surface{.shadingNormal = {0, 0, 1},
                                                .material = &material,
                                                .coefficients = material.coefficients,
                                                .specularMap = Vec{1},
                                                .metallic = 0.7};
        const trace::Bsdf bsdf{surface, trace::sphericalDirection(0.6, 0.1)};
        expectFollows([&](glm::dvec2 u) { return bsdf.sample(u); }, [&](const Vec& l) { return bsdf.pdf(l); });
    }
}

TEST(Sampler, ASkysSamplesFollowItsPdf) {
    const trace::EnvironmentMap sky{
        std::make_shared<const Sky>(resampledSky(generateSky("studio"), {32, 16})), false, {}};
    expectFollows([&](glm::dvec2 u) { return sky.sample(u).direction; }, [&](const Vec& l) { return sky.eval(l).pdf; });
}

} // namespace
} // namespace shadelab::tests
