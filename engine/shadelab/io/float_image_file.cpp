#include <shadelab/core/optional_parts.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>
#include <shadelab/io/radiance_file.hpp>

namespace shadelab {
namespace {

FloatImage decodeFloatImage(std::string_view bytes) {
    constexpr std::size_t pngBitDepthOffset = 24; // in the IHDR chunk
    const bool isExr = bytes.starts_with("v/1\x01");
    if (bytes.starts_with("#?")) return decodeRadiance(bytes);
    const bool is16BitPng =
        bytes.starts_with("\x89PNG") && bytes.size() > pngBitDepthOffset && bytes[pngBitDepthOffset] == 16;
    FloatImage image;
    if (!isExr && !is16BitPng && !isTiff(bytes)) {
        const Image image8Bit = decodeImage(bytes);
        image = blankWithinLimits({image8Bit.width, image8Bit.height}, 255);
        for (std::size_t i = 0; i < image8Bit.rgba.size(); ++i)
            image.pixels[i / 4][static_cast<int>(i % 4)] = static_cast<float>(image8Bit.rgba[i]) / 255;
        return image;
    }
    if (isExr) requirePart(parts::openExr, "reading an EXR image needs OpenEXR");
    const std::string answer = askImageWorker(isExr ? ImageTask::DecodeExr : ImageTask::DecodeHighBitDepth, bytes);
    MessageReader{answer}(image.size, image.levels, image.pixels);
    return image;
}

} // namespace

void requireExrWriter() {
    requirePart(parts::openExr, "writing an EXR image needs OpenEXR");
}

std::string exrBytesOf(const FloatImage& image) {
    requireExrWriter();
    const std::string answer = askImageWorker(ImageTask::EncodeExr, image.size, image.pixels);
    return MessageReader{answer}.next<std::string>();
}

void writeExr(const Path& path, const FloatImage& image) {
    writeFile(path, at(path.string(), [&] { return exrBytesOf(image); }));
}

FloatImage readFloatImage(const Path& path) {
    const std::string bytes = readFile(path);
    return at(path.string(), [&] { return decodeFloatImage(bytes); });
}

} // namespace shadelab
