#include <shadelab/trace/lights/environment_map.hpp>

namespace shadelab::trace {

SkyLight::SkyLight(std::shared_ptr<const Sky> source, bool decodes)
    : sky{std::move(source)}, decoded{decodes}, own_{decodes ? shadelab::decoded(sky->image) : FloatImage{}} {
    const FloatImage& map = image();
    const glm::ivec2 size = map.size;
    const auto brightness = [&](int x, int y) {
        const glm::vec4& texel = map.at((x + size.x) % size.x, std::clamp(y, 0, size.y - 1));
        return texel.r + texel.g + texel.b;
    };
    const auto areaOf = [&](int y) { return std::sin(pi * (y + 0.5) / size.y); };
    glm::dvec2 mean{0};
    columns_.resize(map.pixels.size());
    for (int y = 0; y < size.y; ++y) {
        double sum = 0;
        for (int x = 0; x < size.x; ++x) {
            // Blending spreads a texel over its neighbours.
            const auto across = [&](int row) {
                return (brightness(x - 1, row) + 6 * brightness(x, row) + brightness(x + 1, row)) / 8;
            };
            sum += columns_[map.index(x, y)] = (across(y - 1) + 6 * across(y) + across(y + 1)) / 8;
        }
        mean += areaOf(y) * glm::dvec2{sum, size.x};
    }
    const auto floor = static_cast<float>(1.0001 * mean.x / mean.y);
    for (int y = 0; y < size.y; ++y) {
        float sum = 0;
        for (float& weight : std::span{columns_}.subspan(map.index(0, y), static_cast<std::size_t>(size.x)))
            weight = sum += std::max(weight - floor, 0.0F);
        rows_.push_back((y > 0 ? rows_.back() : 0) + areaOf(y) * sum);
    }
}

SkyLight::Sample SkyLight::at(const glm::dvec2& place, const Vec& direction) const {
    const FloatImage& map = image();
    const glm::dvec2 scaled = place * glm::dvec2{map.size};
    const glm::ivec2 low = glm::ivec2{scaled + 0.5} - 1;
    const glm::vec2 share = scaled - 0.5 - glm::dvec2{low};
    const auto across = [&](int y) {
        const glm::vec4* row = &map.at(0, std::clamp(y, 0, map.size.y - 1));
        return glm::mix(row[low.x < 0 ? map.size.x - 1 : low.x], row[low.x + 1 < map.size.x ? low.x + 1 : 0], share.x);
    };
    Sample found{direction, glm::mix(across(low.y), across(low.y + 1), share.y), 0};

    const glm::ivec2 texel = glm::min(glm::ivec2{scaled}, map.size - 1);
    const float* sums = &columns_[map.index(0, texel.y)];
    const double weight = sums[texel.x] - (texel.x > 0 ? sums[texel.x - 1] : 0);
    if (weight <= 0) return found;
    const auto y = static_cast<std::size_t>(texel.y);
    const double chance = weight / sums[map.size.x - 1] * (rows_[y] - (y > 0 ? rows_[y - 1] : 0)) / rows_.back();
    const double sine = std::sqrt(std::max(1 - direction.y * direction.y, 1e-12));
    found.density = chance * map.size.x * map.size.y / (2 * pi * pi * sine);
    return found;
}

SkyLight::Sample SkyLight::sample(glm::dvec2 u) const {
    const glm::ivec2 size = image().size;
    const std::size_t y = pick<double>(rows_, u.y);
    const std::size_t x =
        pick(std::span{columns_}.subspan(y * static_cast<std::size_t>(size.x), static_cast<std::size_t>(size.x)), u.x);
    const glm::dvec2 place = (glm::dvec2{x, y} + glm::clamp(u, 1e-6, 1 - 1e-6)) / glm::dvec2{size};
    return at(place, skyDirection(place));
}

SkyLight::Sample SkyLight::along(const Vec& direction) const {
    return at(skyPlace(direction), direction);
}

} // namespace shadelab::trace
