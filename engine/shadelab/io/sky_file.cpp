#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/sky_file.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr float brightestTexel = 1e20F;

void checkShape(const glm::ivec2& size, std::vector<std::string>& repairs) {
    for (const glm::ivec2 faces : {glm::ivec2{4, 3}, {3, 4}, {6, 1}, {1, 6}}) {
        if (size.x * faces.y != size.y * faces.x) continue;
        fail("at {}x{} it has the shape of a cube {}; an environment map is equirectangular, twice as wide as it is "
             "high",
             size.x, size.y, faces.x * faces.y == 12 ? "cross" : "strip");
    }
    if (std::abs(size.x - 2 * size.y) > std::max(2, size.x / 50))
        repairs.push_back(fmt::format(
            "at {}x{} it is not twice as wide as it is high, and is stretched over the whole sky", size.x, size.y));
}

float brightestFinite(const FloatImage& image) {
    float brightest = 0;
    for (const glm::vec4& texel : image.pixels) {
        for (int c = 0; c < 3; ++c) brightest = texel[c] <= brightestTexel ? std::max(brightest, texel[c]) : brightest;
    }
    return brightest;
}

/// A sun that overflowed its file's numbers is infinite, so it becomes the brightest that is not.
void mendTexels(FloatImage& image, std::vector<std::string>& repairs) {
    const float brightest = brightestFinite(image);
    std::array<std::size_t, 3> counts{};
    for (glm::vec4& texel : image.pixels) {
        const glm::vec3 color{texel};
        if (glm::all(glm::greaterThanEqual(color, glm::vec3{0})) &&
            glm::all(glm::lessThanEqual(color, glm::vec3{brightest})))
            continue;
        if (glm::any(glm::isnan(color))) ++counts[0];
        if (glm::any(glm::greaterThan(color, glm::vec3{brightest}))) ++counts[1];
        // Lossy compression rings a little below black, which is no news.
        if (glm::any(glm::lessThan(color, glm::vec3{-1e-4F * std::min(brightest, 100.0F)}))) ++counts[2];
        for (int c = 0; c < 3; ++c) texel[c] = texel[c] > 0 ? std::min(texel[c], brightest) : 0;
    }
    constexpr std::array kinds{"NaN texel", "infinite texel", "negative texel"};
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        if (counts.at(kind) > 0)
            repairs.push_back(
                fmt::format("{} became {:g}", counted(counts.at(kind), kinds.at(kind)), kind == 1 ? brightest : 0));
    }
    if (brightest == 0) repairs.emplace_back("it is black all over, and gives no light");
}

} // namespace

Sky readSky(const Path& path) {
    constexpr glm::ivec2 largest{4096, 2048}; // a picture shows no more, and this is already 128 MiB
    if (!path.has_extension() && !isFile(path)) {
        fail("there is no sky '{}'; {}, or an image's path", excerpt(path.filename().string()),
             suggestion(path.filename().string(), std::vector<std::string>{skyNames.begin(), skyNames.end()}));
    }
    Sky sky{readFloatImage(path)};
    at(path.string(), [&] { checkShape(sky.image.size, sky.repairs); });
    mendTexels(sky.image, sky.repairs);
    if (const glm::ivec2 size = glm::min(sky.image.size, largest); size != sky.image.size)
        sky.image = resampledSky(sky.image, size);
    return sky;
}

} // namespace shadelab
