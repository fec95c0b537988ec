#include <shadelab/check/exhibits.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::check {
namespace {

constexpr int supersampling = 2;

/// Where on the picture a mirror ball would show the light, from 0 to 1 and from the top left.
glm::dvec2 mirrorPointOf(const Shot& shot, LightType kind) {
    constexpr int iterations = 12;
    const glm::dvec3 toLight = glm::normalize(shot.toLight);
    glm::dvec3 normal{0, 0, 1};
    for (int i = 0; i < iterations; ++i) { // moves the normal halfway to the half vector at its own point
        const glm::dvec3 l =
            kind == LightType::Directional ? toLight : glm::normalize(lightDistance * toLight - ballRadius * normal);
        const glm::dvec3 v = -glm::normalize(specimenCenter + ballRadius * normal);
        normal = glm::normalize(normal + glm::normalize(l + v));
    }
    const glm::dvec3 point = specimenCenter + ballRadius * normal;
    return 0.5 + glm::dvec2{point.x, -point.y} / (-2 * point.z * std::tan(glm::radians(shot.fov) / 2));
}

void drawRing(FloatImage& picture, const glm::dvec2& center) {
    constexpr double radius = 0.07; // both as fractions of the picture's side
    constexpr double halfWidth = 0.003;
    for (int y = 0; y < picture.size.y; ++y) {
        for (int x = 0; x < picture.size.x; ++x) {
            const double distance = glm::distance((glm::dvec2{x, y} + 0.5) / glm::dvec2{picture.size}, center);
            if (std::abs(distance - radius) < halfWidth) picture.at(x, y) = {0.2F, 0.9F, 1, 1};
        }
    }
}

glm::vec3 displayed(const glm::vec4& pixel, Exhibit::Mark mark) {
    constexpr glm::vec3 magenta{1, 0, 1};
    if (pixel.a == 0) return pictureBackground;
    if (!isMeasurable(pixel)) return mark == Exhibit::Mark::NotFinite ? magenta : glm::vec3{0};
    return glm::clamp(glm::vec3{pixel}, 0.0F, 1.0F);
}

} // namespace

Picture drawExhibit(const Rig& rig, const Exhibit& exhibit) {
    Shot shot = exhibit.shot;
    shot.side = supersampling * pictureSide;
    FloatImage drawn = rig.draw(shot);
    if (exhibit.mark == Exhibit::Mark::MirrorPoint) drawRing(drawn, mirrorPointOf(shot, rig.light().kind));
    Image image{pictureSide, pictureSide};
    for (int y = 0; y < pictureSide; ++y) {
        for (int x = 0; x < pictureSide; ++x) {
            glm::vec3 sum{0};
            for (int i = 0; i < supersampling * supersampling; ++i)
                sum += displayed(drawn.at(supersampling * x + i % supersampling, supersampling * y + i / supersampling),
                                 exhibit.mark);
            const glm::u8vec3 levels{glm::round(sum * (255.0F / (supersampling * supersampling)))};
            std::ranges::copy(std::array<std::uint8_t, 4>{levels.r, levels.g, levels.b, 255}, image.pixel(x, y));
        }
    }
    return {std::move(image), exhibit.caption};
}

} // namespace shadelab::check
