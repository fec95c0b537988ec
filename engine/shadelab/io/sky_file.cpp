#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/sky_file.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr float maxFiniteTexel = 1e20F; // anything brighter counts as infinite

void checkShape(const glm::ivec2& size, std::vector<std::string>& repairs) {
    for (const glm::ivec2 faces : {glm::ivec2{4, 3}, {3, 4}, {6, 1}, {1, 6}}) {
        if (size.x * faces.y != size.y * faces.x) continue;
        fail("at {}x{} it has the shape of a cube {}; an environment map is equirectangular, twice as wide as it is "
             "high",
             size.x, size.y, faces.x * faces.y == 12 ? "cross" : "strip");
    }
    const int tolerance = std::max(2, size.x / 50); // 2% of the width, and at least two texels
    if (std::abs(size.x - 2 * size.y) > tolerance)
        repairs.push_back(fmt::format(
            "at {}x{} it is not twice as wide as it is high, and is stretched over the whole sky", size.x, size.y));
}

float brightestFinite(const FloatImage& image) {
    float brightest = 0;
    for (const glm::vec4& texel : image.pixels) {
        for (int c = 0; c < 3; ++c) brightest = texel[c] <= maxFiniteTexel ? std::max(brightest, texel[c]) : brightest;
    }
    return brightest;
}

/// Sets NaN and negative values to zero. A sun that overflowed the file's number format is infinite, and is clamped to
/// the brightest finite value.
void repairTexels(FloatImage& image, std::vector<std::string>& repairs) {
    const float brightest = brightestFinite(image);
    // Lossy compression rings slightly below zero, which is not worth reporting.
    constexpr float ringingFraction = 1e-4F;
    constexpr float maxRingingReference = 100;
    const float negativeThreshold = -ringingFraction * std::min(brightest, maxRingingReference);
    std::size_t nanCount = 0;
    std::size_t infiniteCount = 0;
    std::size_t negativeCount = 0;
    for (glm::vec4& texel : image.pixels) {
        const glm::vec3 color{texel};
        if (glm::all(glm::greaterThanEqual(color, glm::vec3{0})) &&
            glm::all(glm::lessThanEqual(color, glm::vec3{brightest})))
            continue;
        if (glm::any(glm::isnan(color))) ++nanCount;
        if (glm::any(glm::greaterThan(color, glm::vec3{brightest}))) ++infiniteCount;
        if (glm::any(glm::lessThan(color, glm::vec3{negativeThreshold}))) ++negativeCount;
        for (int c = 0; c < 3; ++c) texel[c] = texel[c] > 0 ? std::min(texel[c], brightest) : 0;
    }
    const auto reportRepair = [&](std::size_t count, const char* kind, float replacement) {
        if (count > 0) repairs.push_back(fmt::format("{} became {:g}", counted(count, kind), replacement));
    };
    reportRepair(nanCount, "NaN texel", 0);
    reportRepair(infiniteCount, "infinite texel", brightest);
    reportRepair(negativeCount, "negative texel", 0);
    if (brightest == 0) repairs.emplace_back("it is black all over, and gives no light");
}

} // namespace

Sky readSky(const Path& path) {
    constexpr glm::ivec2 maxSize{4096, 2048}; // a render shows no more detail, and this is already 128 MiB
    if (!path.has_extension() && !isFile(path)) {
        fail("there is no sky '{}'; {}, or an image's path", excerpt(path.filename().string()),
             suggestion(path.filename().string(), std::vector<std::string>{skyNames.begin(), skyNames.end()}));
    }
    Sky sky{readFloatImage(path)};
    at(path.string(), [&] { checkShape(sky.image.size, sky.repairs); });
    repairTexels(sky.image, sky.repairs);
    if (const glm::ivec2 size = glm::min(sky.image.size, maxSize); size != sky.image.size)
        sky.image = resampledSky(sky.image, size);
    return sky;
}

} // namespace shadelab
