#include <shadelab/core/parallel.hpp>
#include <shadelab/export/gltf/map_converter.hpp>

#include <fmt/format.h>

namespace shadelab::gltf_export {
namespace {

/// The slopes are those of `heightMapped` in shaders/scene/normal_map.glsl.
Image normalsFromHeights(const Image& heights, double strength, const glm::bvec2& repeats) {
    constexpr double heightRange = 0.02; // from black to white, as a fraction of the image's width
    const auto heightAt = [&](int x, int y) {
        const auto wrapped = [](int i, int size, bool repeat) {
            return repeat ? (i + size) % size : std::clamp(i, 0, size - 1);
        };
        const glm::vec4 texel =
            loadTexel(heights.pixel(wrapped(x, heights.width, repeats.x), wrapped(y, heights.height, repeats.y)));
        return (texel.r + texel.g + texel.b) / 3;
    };
    const double slopePerRise = strength * heightRange * heights.width / 2;
    Image normals{heights.width, heights.height};
    parallelFor(static_cast<std::size_t>(heights.height), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < heights.width; ++x) {
            // Rows run down the image, and v runs up.
            const glm::dvec2 rise{heightAt(x + 1, y) - heightAt(x - 1, y), heightAt(x, y - 1) - heightAt(x, y + 1)};
            const glm::dvec3 normal = glm::normalize(glm::dvec3{-slopePerRise * rise, 1});
            storeTexel(normals.pixel(x, y), {0.5 * normal + 0.5, 1});
        }
    });
    return normals;
}

} // namespace

bool arePlacedAlike(const TextureMap& a, const TextureMap& b) {
    const auto placement = [](const TextureMap& map) {
        return std::tie(map.scale, map.offset, map.rotation, map.secondUvs);
    };
    return !a.texture || !b.texture || placement(a) == placement(b);
}

TextureMap MapConverter::combined(const TextureMap& first, const TextureMap& second, const std::string& recipe,
                                  const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend) {
    SharedTexture& texture = made_[{first.texture, second.texture, recipe}];
    if (!texture) texture = combinedTexture(first.texture.get(), second.texture.get(), blend);
    TextureMap map = first.texture ? first : second;
    map.texture = texture;
    return map;
}

TextureMap MapConverter::baseColor(const TextureMaps& maps, bool blended) {
    const Coverage coverage = coverageOf(maps);
    const TextureMap& diffuse = maps.diffuse;
    if (coverage == Coverage::Opaque) {
        const bool alphaWouldShow = blended && diffuse.texture && diffuse.texture->alpha != Coverage::Opaque;
        if (!alphaWouldShow) return diffuse;
        return combined(diffuse, {}, "opaque",
                        [](const glm::vec4& color, const glm::vec4&) { return glm::vec4{glm::vec3{color}, 1}; });
    }
    const bool testsAlpha = blended && coverage == Coverage::Cutout;
    const bool hasOpacityMap = maps.opacity.texture != nullptr;
    if (!hasOpacityMap && !(testsAlpha && diffuse.texture)) return diffuse;
    const bool isGrey = hasOpacityMap && maps.opacity.texture->alpha == Coverage::Opaque;
    const auto cutoff = static_cast<float>(maps.cutoff);
    return combined(diffuse, maps.opacity, testsAlpha ? fmt::format("cutoff {}", cutoff) : "coverage",
                    [=](const glm::vec4& color, const glm::vec4& opacity) {
                        const float alpha = !hasOpacityMap ? color.a : isGrey ? opacity.r : opacity.a;
                        return glm::vec4{glm::vec3{color}, testsAlpha ? glm::step(cutoff, alpha) : alpha};
                    });
}

TextureMap MapConverter::metallicRoughness(const TextureMaps& maps, double metallic) {
    if (!maps.roughness.texture && !maps.metallic.texture) return {};
    const bool inverted = maps.roughness.texture && maps.roughness.inverted;
    const bool blueFits = maps.roughness.texture == maps.metallic.texture || (metallic == 0 && !maps.metallic.texture);
    if (blueFits && !inverted) return maps.roughness;
    return combined(maps.roughness, maps.metallic, inverted ? "gloss" : "roughness",
                    [=](const glm::vec4& roughness, const glm::vec4& metal) {
                        return glm::vec4{1, inverted ? 1 - roughness.g : roughness.g, metal.b, 1};
                    });
}

TextureMap MapConverter::normals(TextureMap map) {
    if (!map.texture || !isHeightMap(map)) return map;
    const glm::bvec2 repeats{!map.clamp && map.wrap[0] == TextureMap::Wrap::Repeat,
                             !map.clamp && map.wrap[1] == TextureMap::Wrap::Repeat};
    SharedTexture& texture =
        made_[{map.texture, nullptr, fmt::format("heights {} {} {}", map.strength, repeats.x, repeats.y)}];
    if (!texture) {
        texture = std::make_shared<const Texture>(map.texture->name,
                                                  normalsFromHeights(map.texture->image(), map.strength, repeats));
    }
    map.texture = texture;
    map.strength = 1;
    return map;
}

} // namespace shadelab::gltf_export
