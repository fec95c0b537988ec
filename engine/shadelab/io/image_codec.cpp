#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>
#include <shadelab/io/radiance_file.hpp>

#include <libdeflate.h>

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
    if (bytes.starts_with("#?")) static_cast<void>(decodeRadiance(bytes)); // stb_image would make up what is cut off
    const std::string answer = askImageWorker(ImageTask::Decode, bytes);
    Image image;
    MessageReader{answer}(image.width, image.height, image.rgba);
    return image;
}

void checkImageHeader(std::string_view bytes) {
    const bool usual = isWebp(bytes) || bytes.starts_with("\x89PNG") || bytes.starts_with("\xFF\xD8");
    if (!usual) static_cast<void>(decodeImage(bytes)); // TGA has no signature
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
