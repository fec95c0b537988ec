#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>
#include <shadelab/io/radiance_file.hpp>

#include <libdeflate.h>
#include <webp/encode.h>

#include <algorithm>
#include <memory>

namespace shadelab {
namespace {

void appendBigEndian(std::string& bytes, std::size_t value) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(value >> shift);
}

void appendChunk(std::string& png, std::string_view type, std::string_view data) {
    appendBigEndian(png, data.size());
    const std::size_t start = png.size();
    png.append(type).append(data);
    appendBigEndian(png, libdeflate_crc32(0, png.data() + start, png.size() - start));
}

/// Applies PNG's Up filter to every row. It suits smoothly shaded images and costs one subtraction for each byte.
template <std::size_t Channels>
std::vector<std::uint8_t> filteredRows(const Image& image) {
    constexpr std::uint8_t upFilter = 2;
    const auto width = static_cast<std::size_t>(image.width);
    std::vector<std::uint8_t> rows((1 + Channels * width) * static_cast<std::size_t>(image.height));
    const std::vector<std::uint8_t> zeroRow(4 * width);
    std::uint8_t* out = rows.data();
    for (int y = 0; y < image.height; ++y) {
        const std::uint8_t* row = image.pixel(0, y);
        const std::uint8_t* above = y > 0 ? image.pixel(0, y - 1) : zeroRow.data();
        *out++ = upFilter;
        for (std::size_t x = 0; x < 4 * width; x += 4) {
            for (std::size_t c = 0; c < Channels; ++c) *out++ = static_cast<std::uint8_t>(row[x + c] - above[x + c]);
        }
    }
    return rows;
}

} // namespace

bool isWebp(std::string_view bytes) {
    return bytes.size() > 12 && bytes.substr(8, 4) == "WEBP";
}

bool isTiff(std::string_view bytes) {
    using namespace std::string_view_literals;
    const std::string_view start = bytes.substr(0, 4);
    return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv ||
           start == "MM\0+"sv; // the last two are BigTIFF
}

Image decodeImage(std::string_view bytes) {
    // stb_image would invent the missing pixels of a truncated Radiance file, so our own decoder checks it first.
    if (bytes.starts_with("#?")) static_cast<void>(decodeRadiance(bytes));
    const std::string answer = askImageWorker(ImageTask::Decode, bytes);
    Image image;
    MessageReader{answer}(image.width, image.height, image.rgba);
    return image;
}

void checkImageHeader(std::string_view bytes) {
    const bool hasKnownSignature = isWebp(bytes) || bytes.starts_with("\x89PNG") || bytes.starts_with("\xFF\xD8");
    if (!hasKnownSignature) static_cast<void>(decodeImage(bytes)); // TGA has no signature
}

// This uses libdeflate, because libpng (with zlib) and stb_image_write take several times as long to compress.
std::string encodePng(const Image& image) {
    constexpr int compressionLevel = 2; // near the fast end of libdeflate's range
    constexpr char bitDepth = 8;
    constexpr char colorTypeRgb = 2;
    constexpr char colorTypeRgba = 6;
    std::uint8_t alpha = 255;
    for (std::size_t i = 3; i < image.rgba.size(); i += 4) alpha &= image.rgba[i];
    const bool opaque = alpha == 255;
    const std::vector<std::uint8_t> rows = opaque ? filteredRows<3>(image) : filteredRows<4>(image);

    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor{
        libdeflate_alloc_compressor(compressionLevel), libdeflate_free_compressor};
    if (!compressor) throw std::bad_alloc{};
    const std::size_t capacity = libdeflate_zlib_compress_bound(compressor.get(), rows.size());
    std::string compressed(capacity, '\0');
    compressed.resize(
        libdeflate_zlib_compress(compressor.get(), rows.data(), rows.size(), compressed.data(), capacity));

    std::string header;
    appendBigEndian(header, static_cast<std::size_t>(image.width));
    appendBigEndian(header, static_cast<std::size_t>(image.height));
    header += {bitDepth, opaque ? colorTypeRgb : colorTypeRgba, 0, 0, 0}; // deflate, standard filters, no interlacing
    std::string png = "\x89PNG\r\n\x1A\n";
    appendChunk(png, "IHDR", header);
    appendChunk(png, "IDAT", compressed);
    appendChunk(png, "IEND", "");
    return png;
}

std::string encodeLossyWebp(const Image& image) {
    constexpr float quality = 82; // of 100; below this, smooth shading shows bands
    std::uint8_t* bytes = nullptr;
    const std::size_t size =
        WebPEncodeRGBA(image.rgba.data(), image.width, image.height, 4 * image.width, quality, &bytes);
    const std::unique_ptr<std::uint8_t, void (*)(void*)> owner{bytes, WebPFree};
    if (size == 0) throw std::bad_alloc{};
    return {bytes, bytes + size};
}

} // namespace shadelab
