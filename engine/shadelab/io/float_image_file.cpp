#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>
#include <shadelab/io/radiance_file.hpp>

namespace shadelab {
namespace {

FloatImage decodeFloatImage(std::string_view text) {
    const bool exr = text.starts_with("v/1\x01");
    if (text.starts_with("#?")) return decodeRadiance(text);
    const bool deepPng = text.starts_with("\x89PNG") && text.size() > 24 && text[24] == 16;
    FloatImage image;
    if (!exr && !deepPng && !isTiff(text)) {
        const Image plain = decodeImage(text);
        image = blankWithinLimits({plain.width, plain.height}, 255);
        for (std::size_t i = 0; i < plain.rgba.size(); ++i)
            image.pixels[i / 4][static_cast<int>(i % 4)] = static_cast<float>(plain.rgba[i]) / 255;
        return image;
    }
    const std::string answer = askImageWorker(exr ? ImageTask::DecodeExr : ImageTask::DecodeDeep, text);
    MessageReader{answer}(image.size, image.levels, image.pixels);
    return image;
}

} // namespace

void writeExr(const Path& path, const FloatImage& image) {
    const std::string answer =
        at(path.string(), [&] { return askImageWorker(ImageTask::EncodeExr, image.size, image.pixels); });
    writeFile(path, MessageReader{answer}.next<std::string>());
}

FloatImage readFloatImage(const Path& path) {
    const std::string bytes = readFile(path);
    return at(path.string(), [&] { return decodeFloatImage(bytes); });
}

} // namespace shadelab
