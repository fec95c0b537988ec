#include "viewer/panels/thumbnails.hpp"

#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>

#include <algorithm>

namespace shadelab::viewer {

const Thumbnails::Thumbnail& Thumbnails::of(const std::shared_ptr<const Texture>& texture) {
    if (const auto known = cache_.find(texture); known != cache_.end()) return known->second;
    std::erase_if(cache_, [](const auto& entry) { return entry.first.expired(); });
    constexpr int side = 128;
    const Image& whole = texture->image();
    Image small{side, side};
    glm::dvec3 sum{0};
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const std::uint8_t* texel = whole.pixel(x * whole.width / side, y * whole.height / side);
            std::copy_n(texel, 4, small.pixel(x, y));
            sum += glm::dvec3{texel[0], texel[1], texel[2]};
        }
    }
    return cache_.emplace(texture, Thumbnail{gl::makeTexture(small, false), sum / (255.0 * side * side)}).first->second;
}

} // namespace shadelab::viewer
