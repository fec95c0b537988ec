#include "images/codecs.hpp"

#include <shadelab/core/image.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/io/radiance_file.hpp>

#include <stb_image.h>
#include <webp/decode.h>

#include <algorithm>
#include <cerrno>
#include <limits>
#include <memory>
#include <span>

namespace shadelab {
namespace {

constexpr const char* unknownFormatMessage =
    "this is not an image that can be read; PNG, JPEG, WebP, TGA, TIFF, DDS, BMP, GIF, PSD, HDR and PNM can";

/// Neither stb nor libwebp reports every allocation that fails, but malloc sets errno. Clear it before decoding.
[[noreturn]] void failToDecode(const char* why = "the image is damaged") {
    if (errno == ENOMEM) throw std::bad_alloc{};
    throw InputError{why};
}

void allowImage(int width, int height, const Allowance& allow) {
    constexpr std::size_t pixelsPerInputByte = 8; // the allowance is that of a file compressed this well
    checkImageSize({width, height});
    allow(static_cast<std::size_t>(width) * static_cast<std::size_t>(height) / pixelsPerInputByte);
}

} // namespace

void checkImageSize(const glm::i64vec2& size) {
    if (std::min(size.x, size.y) < 1) fail("the image is damaged: it is {}x{}", size.x, size.y);
    if (std::max(size.x, size.y) > limits::imageSide)
        fail("the image is {}x{}, and the limit is {} a side", size.x, size.y, limits::imageSide);
}

Image blankBitmap(const glm::i64vec2& size, const Allowance& allow) {
    checkImageSize(size);
    const glm::ivec2 sides = size;
    allowImage(sides.x, sides.y, allow);
    return {sides.x, sides.y};
}

FloatImage blankImage(const glm::i64vec2& size, int levels, const Allowance& allow) {
    constexpr std::size_t pixelsPerInputByte = 2; // a float pixel is four times the size of an 8-bit one
    allow(static_cast<std::size_t>(std::clamp<std::int64_t>(size.x, 0, limits::imageSide) *
                                   std::clamp<std::int64_t>(size.y, 0, limits::imageSide)) /
          pixelsPerInputByte);
    return blankWithinLimits(size, levels);
}

void decodeWebp(std::string_view bytes, MessageWriter& out, const Allowance& allow) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    int width = 0;
    int height = 0;
    if (WebPGetInfo(data, bytes.size(), &width, &height) == 0) fail("the image is damaged");
    Image image = blankBitmap({width, height}, allow);
    errno = 0;
    if (WebPDecodeRGBAInto(data, bytes.size(), image.rgba.data(), image.rgba.size(), 4 * width) == nullptr)
        failToDecode("the image is damaged, or is an animation");
    out(width, height, image.rgba);
}

void decodeWithStb(std::string_view bytes, MessageWriter& out, const Allowance& allow) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto size = static_cast<int>(std::min<std::size_t>(bytes.size(), std::numeric_limits<int>::max()));
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(data, size, &width, &height, &channels) == 0) throw InputError{unknownFormatMessage};
    allowImage(width, std::abs(height), allow);
    errno = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels{
        stbi_load_from_memory(data, size, &width, &height, &channels, 4), stbi_image_free};
    if (!pixels || width < 1 || height < 1) failToDecode();
    out(width, height, std::span{pixels.get(), 4 * static_cast<std::size_t>(width) * static_cast<std::size_t>(height)});
}

FloatImage decodeHighBitDepthPng(std::string_view text, const Allowance& allow) {
    const std::span bytes{reinterpret_cast<const stbi_uc*>(text.data()),
                          std::min<std::size_t>(text.size(), std::numeric_limits<int>::max())};
    constexpr int levels = 65535;
    glm::ivec2 size{0};
    int channels = 0;
    if (stbi_info_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.x, &size.y, &channels) == 0)
        fail("the image is damaged");
    FloatImage image = blankImage(size, levels, allow);
    errno = 0;
    const std::unique_ptr<stbi_us, void (*)(void*)> samples{
        stbi_load_16_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.x, &size.y, &channels, 4),
        stbi_image_free};
    if (!samples || size != image.size) failToDecode();
    const stbi_us* next = samples.get();
    for (glm::vec4& pixel : image.pixels) {
        pixel = glm::vec4{next[0], next[1], next[2], next[3]} / float{levels};
        next += 4;
    }
    return image;
}

} // namespace shadelab
