#include <shadelab/core/parallel.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab {
namespace {

/// A photographer's lamp behind a cloth. Its half width and half height are slopes, as seen from the middle of the
/// room.
class Softbox {
public:
    Softbox(const glm::dvec3& towards, const glm::dvec2& half, const glm::dvec3& radiance)
        : half_{half}, radiance_{radiance} {
        const glm::dvec3 ahead = glm::normalize(towards);
        const glm::dvec3 across = glm::normalize(glm::cross(ahead, glm::dvec3{0, 1, 0}));
        axes_ = {across, glm::cross(across, ahead), ahead};
    }

    [[nodiscard]] glm::dvec3 along(const glm::dvec3& direction) const {
        const glm::dvec3 own = direction * axes_;
        if (own.z < 0.5) return glm::dvec3{0};
        const glm::dvec2 slope = glm::abs(glm::dvec2{own}) / own.z;
        const glm::dvec2 within = 1.0 - glm::smoothstep(half_ - 0.025, half_ + 0.025, slope);
        return within.x * within.y * (1 - 0.2 * glm::dot(slope / half_, slope / half_)) * radiance_;
    }

private:
    glm::dmat3 axes_{1};
    glm::dvec2 half_;
    glm::dvec3 radiance_;
};

/// A grey room with a key, a fill, a top and two rim lamps. It is nearly colourless, so that materials show as they
/// are.
glm::dvec3 studioAlong(const glm::dvec3& direction) {
    static const std::array lamps{Softbox{{-0.5, 0.55, 0.7}, {0.36, 0.28}, {10, 9.8, 9.4}},
                                  Softbox{{0.9, 0.2, 0.35}, {0.18, 0.4}, {3.8, 3.9, 4.1}},
                                  Softbox{{0.15, 1, -0.15}, {0.5, 0.16}, {4, 4, 4}},
                                  Softbox{{-0.75, 0.2, -0.65}, {0.1, 0.45}, {8, 8.2, 8.6}},
                                  Softbox{{0.5, 0.3, -0.85}, {0.22, 0.22}, {7, 6.9, 6.7}}};
    const double wall = 0.2 + 0.3 * glm::smoothstep(0.0, 0.9, direction.y);
    const double floor = 0.3 + 0.2 * glm::smoothstep(0.1, 0.9, -direction.y);
    glm::dvec3 radiance{glm::mix(floor, wall, glm::smoothstep(-0.16, -0.04, direction.y))};
    for (const Softbox& lamp : lamps) radiance += lamp.along(direction);
    return radiance;
}

/// A clear afternoon over dry ground. The sun is two degrees across.
glm::dvec3 daylightAlong(const glm::dvec3& direction) {
    const double fromSun = glm::distance(direction, glm::normalize(glm::dvec3{-0.55, 0.62, 0.56}));
    const glm::dvec3 air =
        glm::mix(glm::dvec3{0.13, 0.28, 0.66}, glm::dvec3{0.62, 0.72, 0.85}, std::exp(-4.5 * std::abs(direction.y)));
    const glm::dvec3 ground =
        glm::mix(glm::dvec3{0.23, 0.2, 0.15}, glm::dvec3{0.36, 0.38, 0.4}, std::exp(-12 * std::abs(direction.y)));
    const double sun = 2600 * (1 - glm::smoothstep(0.012, 0.023, fromSun)) + 1.2 * std::exp(-7 * fromSun);
    return glm::mix(ground, air + sun * glm::dvec3{1, 0.9, 0.74}, glm::smoothstep(-0.008, 0.008, direction.y));
}

} // namespace

FloatImage generateSky(std::string_view name) {
    if (name == "white") return {{2, 1}, {glm::vec4{1}, glm::vec4{1}}};
    const auto along = name == "studio" ? studioAlong : daylightAlong;
    FloatImage image = FloatImage::blank({1024, 512});
    std::vector<glm::dvec3> level; // the directions on the horizon
    level.reserve(static_cast<std::size_t>(image.size.x));
    for (int x = 0; x < image.size.x; ++x) level.push_back(skyDirection({(x + 0.5) / image.size.x, 0.5}));
    parallelFor(static_cast<std::size_t>(image.size.y), [&](std::size_t y) {
        const glm::dvec3 ahead = skyDirection({0.5, (static_cast<double>(y) + 0.5) / image.size.y});
        glm::vec4* texel = &image.at(0, static_cast<int>(y));
        for (const glm::dvec3& way : level) *texel++ = {along({-ahead.z * way.x, ahead.y, -ahead.z * way.z}), 1};
    });
    return image;
}

} // namespace shadelab
