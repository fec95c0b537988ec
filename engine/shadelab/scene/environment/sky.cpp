#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <numbers>

namespace shadelab {
namespace {

/// One term of a resampling filter: the index of a source texel or row, and its weight.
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

/// The taps of a tent filter for one output texel. The filter wraps around horizontally, but not vertically.
std::vector<Tap> tentTaps(int texel, int size, int sourceSize, bool wraps) {
    const double scale = static_cast<double>(sourceSize) / size;
    const double radius = std::max(scale, 1.0);
    const double center = (texel + 0.5) * scale - 0.5;
    std::vector<Tap> taps;
    for (int i = static_cast<int>(std::floor(center - radius)) + 1; i < center + radius; ++i) {
        if (!wraps && (i < 0 || i >= sourceSize)) continue;
        taps.push_back(
            {(i % sourceSize + sourceSize) % sourceSize, static_cast<float>(1 - std::abs(i - center) / radius)});
    }
    return normalised(taps);
}

/// The solid angle of the spherical cap above a boundary between rows, divided by 2 pi. Edge 0 is the top of the map.
double capAreaAbove(int edge, int rows) {
    return 2 * std::pow(std::sin(std::numbers::pi / 2 * edge / rows), 2);
}

/// How much of the cap of size `area` is assigned to the rows below an edge. The fraction that they receive rises
/// linearly from 0 to 1 in a band around the edge, and this is its integral over the cap.
double areaBelowEdge(int edge, int rows, double area) {
    const double edgeArea = capAreaAbove(edge, rows);
    if (edge == 0 || edge == rows) return std::max(area - edgeArea, 0.0);
    const double halfBand =
        std::min(edgeArea - capAreaAbove(edge - 1, rows), capAreaAbove(edge + 1, rows) - edgeArea) / 2;
    const double intoBand = std::clamp(area - edgeArea + halfBand, 0.0, 2 * halfBand);
    return intoBand * intoBand / (4 * halfBand) + std::max(area - edgeArea - halfBand, 0.0);
}

/// The vertical filter for one row of a smaller map. It is defined over solid angle rather than over rows, because rows
/// shrink towards the poles. Each source row is then distributed completely, each output row receives exactly its own
/// solid angle, and no power is lost.
std::vector<Tap> downsamplingTaps(int row, int rows, int sourceRows) {
    constexpr double minWeight = 1e-7;
    const auto receivedAbove = [&](int sourceEdge) {
        const double area = capAreaAbove(sourceEdge, sourceRows);
        return areaBelowEdge(row, rows, area) - areaBelowEdge(row + 1, rows, area);
    };
    const double scale = static_cast<double>(sourceRows) / rows;
    std::vector<Tap> taps;
    for (int i = std::max(static_cast<int>((row - 1) * scale), 0); i < std::min<double>((row + 2) * scale, sourceRows);
         ++i) {
        const double weight =
            (receivedAbove(i + 1) - receivedAbove(i)) / (capAreaAbove(row + 1, rows) - capAreaAbove(row, rows));
        if (weight > minWeight) taps.push_back({i, static_cast<float>(weight)});
    }
    return normalised(taps);
}

template <std::size_t NameIndex>
std::shared_ptr<const Sky> builtInSky() {
    static const auto sky = std::make_shared<const Sky>(generateSky(skyNames[NameIndex]));
    return sky;
}

} // namespace

bool isSkyFile(const std::filesystem::path& map) {
    return !map.empty() && std::ranges::count(skyNames, map.string()) == 0;
}

std::shared_ptr<const Sky> skyOf(const Scene& scene) {
    const std::filesystem::path& map = scene.environment.map;
    constexpr std::size_t white = 1; // indices into skyNames
    constexpr std::size_t studio = 2;
    constexpr std::size_t daylight = 3;
    if (map == skyNames[white]) return builtInSky<white>();
    if (map == skyNames[studio]) return builtInSky<studio>();
    if (map == skyNames[daylight]) return builtInSky<daylight>();
    if (!isSkyFile(map)) return nullptr;
    if (!scene.skies.contains(map))
        fail("the environment map '{}' is not loaded; call resolveScene first", map.string());
    return scene.skies.at(map);
}

bool needsSrgbDecoding(const Sky& sky, const RenderSettings& render) {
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

glm::dvec3 skyDirection(const glm::dvec2& uv) {
    const double phi = 2 * std::numbers::pi * (uv.x - 0.5);
    const double theta = std::numbers::pi * uv.y;
    return {std::sin(theta) * std::sin(phi), std::cos(theta), -std::sin(theta) * std::cos(phi)};
}

glm::dvec2 skyUv(const glm::dvec3& direction) {
    return glm::dvec2{0.5 * std::atan2(direction.x, -direction.z), std::acos(std::clamp(direction.y, -1.0, 1.0))} /
               std::numbers::pi +
           glm::dvec2{0.5, 0};
}

FloatImage resampledSky(const FloatImage& image, const glm::ivec2& size) {
    constexpr std::size_t rowsPerTask = 16;
    std::vector<std::vector<Tap>> horizontalTaps;
    horizontalTaps.reserve(static_cast<std::size_t>(size.x));
    for (int x = 0; x < size.x; ++x) horizontalTaps.push_back(tentTaps(x, size.x, image.size.x, true));
    FloatImage result = FloatImage::blank(size, image.levels);
    parallelRanges(static_cast<std::size_t>(size.y), rowsPerTask, [&](std::size_t begin, std::size_t end) {
        std::vector<glm::vec4> row;
        for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
            row.assign(static_cast<std::size_t>(image.size.x), glm::vec4{0});
            const std::vector<Tap> verticalTaps = size.y < image.size.y ? downsamplingTaps(y, size.y, image.size.y)
                                                                        : tentTaps(y, size.y, image.size.y, false);
            for (const auto& [source, weight] : verticalTaps) {
                const glm::vec4* texel = &image.at(0, source);
                for (glm::vec4& sum : row) sum += weight * *texel++;
            }
            glm::vec4* texel = &result.at(0, y);
            for (const std::vector<Tap>& taps : horizontalTaps) {
                for (const auto& [source, weight] : taps) *texel += weight * row[static_cast<std::size_t>(source)];
                ++texel;
            }
        }
    });
    return result;
}

} // namespace shadelab
