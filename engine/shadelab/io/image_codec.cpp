#include <shadelab/core/limits.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>

#include <libdeflate.h>
#include <stb_image.h>
#include <webp/decode.h>

#include <algorithm>
#include <limits>
#include <memory>

namespace shadelab {
namespace {

void allowImage(int width, int height, const Allowance& allow) {
    if (std::max(width, height) > limits::imageSide)
        fail("the image is {}x{}, and the limit is {} a side", width, height, limits::imageSide);
    allow(static_cast<std::size_t>(width) * static_cast<std::size_t>(height) / 8);
}

void decodeWebp(std::string_view bytes, MessageWriter& out, const Allowance& allow) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    int width = 0;
    int height = 0;
    if (WebPGetInfo(data, bytes.size(), &width, &height) == 0) fail("the image is damaged");
    allowImage(width, height, allow);
    Image image{width, height};
    if (WebPDecodeRGBAInto(data, bytes.size(), image.rgba.data(), image.rgba.size(), 4 * width) == nullptr)
        fail("the image is damaged, or is an animation");
    out(width, height, image.rgba);
}

void decodeWithStb(std::string_view bytes, MessageWriter& out, const Allowance& allow) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto size = static_cast<int>(std::min<std::size_t>(bytes.size(), std::numeric_limits<int>::max()));
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(data, size, &width, &height, &channels) == 0) {
        fail("this is not an image that can be read; PNG, JPEG, WebP, TGA, BMP, GIF, PSD, HDR and PNM can");
    }
    allowImage(width, std::abs(height), allow);
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels{
        stbi_load_from_memory(data, size, &width, &height, &channels, 4), stbi_image_free};
    if (!pixels || width < 1 || height < 1) fail("the image is damaged");
    Image image{width, height};
    std::copy_n(pixels.get(), image.rgba.size(), image.rgba.begin());
    out(width, height, image.rgba);
}

void appendBigEndian(std::string& bytes, std::size_t value) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(value >> shift);
}

void appendChunk(std::string& png, std::string_view type, std::string_view data) {
    appendBigEndian(png, data.size());
    const std::size_t start = png.size();
    png.append(type).append(data);
    appendBigEndian(png, libdeflate_crc32(0, png.data() + start, png.size() - start));
}

/// PNG's "up" filter on every row: it suits shaded pictures and costs one subtraction.
template <std::size_t Channels>
std::vector<std::uint8_t> filteredRows(const Image& image) {
    const auto width = static_cast<std::size_t>(image.width);
    std::vector<std::uint8_t> rows((1 + Channels * width) * static_cast<std::size_t>(image.height));
    const std::vector<std::uint8_t> blank(4 * width);
    std::uint8_t* out = rows.data();
    for (int y = 0; y < image.height; ++y) {
        const std::uint8_t* row = image.pixel(0, y);
        const std::uint8_t* above = y > 0 ? image.pixel(0, y - 1) : blank.data();
        *out++ = 2;
        for (std::size_t x = 0; x < 4 * width; x += 4) {
            for (std::size_t c = 0; c < Channels; ++c) *out++ = static_cast<std::uint8_t>(row[x + c] - above[x + c]);
        }
    }
    return rows;
}

} // namespace

Image decodeImage(std::string_view bytes) {
    const auto decode = bytes.size() > 12 && bytes.substr(8, 4) == "WEBP" ? decodeWebp : decodeWithStb;
    const std::string answer =
        readIsolated([&](MessageWriter& out, const Allowance& allow) { decode(bytes, out, allow); });
    Image image;
    MessageReader{answer}(image.width, image.height, image.rgba);
    return image;
}

// libpng and stb_image_write compress with zlib's or their own deflate, which take several times as long.
std::string encodePng(const Image& image) {
    std::uint8_t alpha = 255;
    for (std::size_t i = 3; i < image.rgba.size(); i += 4) alpha &= image.rgba[i];
    const bool opaque = alpha == 255;
    const std::vector<std::uint8_t> rows = opaque ? filteredRows<3>(image) : filteredRows<4>(image);

    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor{
        libdeflate_alloc_compressor(2), libdeflate_free_compressor};
    if (!compressor) throw std::bad_alloc{};
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), rows.size());
    std::string packed(room, '\0');
    packed.resize(libdeflate_zlib_compress(compressor.get(), rows.data(), rows.size(), packed.data(), room));

    std::string header;
    appendBigEndian(header, static_cast<std::size_t>(image.width));
    appendBigEndian(header, static_cast<std::size_t>(image.height));
    header += {8, opaque ? '\2' : '\6', 0, 0, 0};
    std::string png = "\x89PNG\r\n\x1A\n";
    appendChunk(png, "IHDR", header);
    appendChunk(png, "IDAT", packed);
    appendChunk(png, "IEND", "");
    return png;
}

} // namespace shadelab
