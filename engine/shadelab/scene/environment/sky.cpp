#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <numbers>

namespace shadelab {
namespace {

struct Tap {
    int source;
    float weight;
};

std::vector<Tap> normalised(std::vector<Tap> taps) {
    float sum = 0;
    for (const Tap& tap : taps) sum += tap.weight;
    for (Tap& tap : taps) tap.weight /= sum;
    return taps;
}

/// A tent filter for one texel of a row, which wraps round, or of a column, which does not.
std::vector<Tap> tentAt(int texel, int size, int sourceSize, bool wraps) {
    const double scale = static_cast<double>(sourceSize) / size;
    const double radius = std::max(scale, 1.0);
    const double middle = (texel + 0.5) * scale - 0.5;
    std::vector<Tap> taps;
    for (int i = static_cast<int>(std::floor(middle - radius)) + 1; i < middle + radius; ++i) {
        if (!wraps && (i < 0 || i >= sourceSize)) continue;
        taps.push_back(
            {(i % sourceSize + sourceSize) % sourceSize, static_cast<float>(1 - std::abs(i - middle) / radius)});
    }
    return normalised(taps);
}

/// The solid angle above an edge between rows, over 2 pi.
double areaAbove(int edge, int rows) {
    return 2 * std::pow(std::sin(std::numbers::pi / 2 * edge / rows), 2);
}

/// Of the sky above `area`, how much goes to the rows below an edge. Their share rises linearly across the edge.
double areaBelowEdge(int edge, int rows, double area) {
    const double at = areaAbove(edge, rows);
    if (edge == 0 || edge == rows) return std::max(area - at, 0.0);
    const double reach = std::min(at - areaAbove(edge - 1, rows), areaAbove(edge + 1, rows) - at) / 2;
    const double within = std::clamp(area - at + reach, 0.0, 2 * reach);
    return within * within / (4 * reach) + std::max(area - at - reach, 0.0);
}

/// The filter for one row of a smaller map. It is a tent over solid angle, and not over rows, which shrink towards the
/// poles. So each source row's shares add up to 1, each new row's to its own solid angle, and no power is lost.
std::vector<Tap> shrinkingTaps(int row, int rows, int sourceRows) {
    const auto taken = [&](int sourceEdge) {
        const double area = areaAbove(sourceEdge, sourceRows);
        return areaBelowEdge(row, rows, area) - areaBelowEdge(row + 1, rows, area);
    };
    const double scale = static_cast<double>(sourceRows) / rows;
    std::vector<Tap> taps;
    for (int i = std::max(static_cast<int>((row - 1) * scale), 0); i < std::min<double>((row + 2) * scale, sourceRows);
         ++i) {
        const double weight = (taken(i + 1) - taken(i)) / (areaAbove(row + 1, rows) - areaAbove(row, rows));
        if (weight > 1e-7) taps.push_back({i, static_cast<float>(weight)});
    }
    return normalised(taps);
}

template <std::size_t Number>
std::shared_ptr<const Sky> builtInSky() {
    static const auto sky = std::make_shared<const Sky>(generateSky(skyNames[Number]));
    return sky;
}

} // namespace

bool isSkyFile(const std::filesystem::path& map) {
    return !map.empty() && std::ranges::count(skyNames, map.string()) == 0;
}

std::shared_ptr<const Sky> skyOf(const Scene& scene) {
    const std::filesystem::path& map = scene.environment.map;
    if (map == skyNames[1]) return builtInSky<1>();
    if (map == skyNames[2]) return builtInSky<2>();
    if (map == skyNames[3]) return builtInSky<3>();
    if (!isSkyFile(map)) return nullptr;
    if (!scene.skies.contains(map))
        fail("the environment map '{}' is not loaded; call resolveScene first", map.string());
    return scene.skies.at(map);
}

bool isDecoded(const Sky& sky, const RenderSettings& render) {
    return render.srgb && sky.image.levels > 0;
}

FloatImage decoded(FloatImage image) {
    const std::vector<double> linear = linearLevels(image.levels);
    for (glm::vec4& pixel : image.pixels) {
        for (int c = 0; c < 3; ++c) {
            const auto level = static_cast<std::size_t>(std::lround(pixel[c] * static_cast<float>(image.levels)));
            pixel[c] = static_cast<float>(linear.at(level));
        }
    }
    image.levels = 0;
    return image;
}

glm::dmat3 skyFromWorld(const Environment& environment) {
    return glm::rotate(glm::dmat4{1}, glm::radians(-environment.rotate), glm::dvec3{0, 1, 0});
}

glm::dvec3 skyDirection(const glm::dvec2& place) {
    const double turn = 2 * std::numbers::pi * (place.x - 0.5);
    const double drop = std::numbers::pi * place.y;
    return {std::sin(drop) * std::sin(turn), std::cos(drop), -std::sin(drop) * std::cos(turn)};
}

glm::dvec2 skyUv(const glm::dvec3& direction) {
    return glm::dvec2{0.5 * std::atan2(direction.x, -direction.z), std::acos(std::clamp(direction.y, -1.0, 1.0))} /
               std::numbers::pi +
           glm::dvec2{0.5, 0};
}

FloatImage resampledSky(const FloatImage& image, const glm::ivec2& size) {
    std::vector<std::vector<Tap>> across;
    across.reserve(static_cast<std::size_t>(size.x));
    for (int x = 0; x < size.x; ++x) across.push_back(tentAt(x, size.x, image.size.x, true));
    FloatImage made = FloatImage::blank(size, image.levels);
    parallelRanges(static_cast<std::size_t>(size.y), 16, [&](std::size_t begin, std::size_t end) {
        std::vector<glm::vec4> row;
        for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
            row.assign(static_cast<std::size_t>(image.size.x), glm::vec4{0});
            const std::vector<Tap> down =
                size.y < image.size.y ? shrinkingTaps(y, size.y, image.size.y) : tentAt(y, size.y, image.size.y, false);
            for (const auto& [source, weight] : down) {
                const glm::vec4* texel = &image.at(0, source);
                for (glm::vec4& sum : row) sum += weight * *texel++;
            }
            glm::vec4* texel = &made.at(0, y);
            for (const std::vector<Tap>& taps : across) {
                for (const auto& [source, weight] : taps) *texel += weight * row[static_cast<std::size_t>(source)];
                ++texel;
            }
        }
    });
    return made;
}

} // namespace shadelab
