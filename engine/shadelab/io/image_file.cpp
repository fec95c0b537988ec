#include <shadelab/core/fail.hpp>
#include <shadelab/core/files.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/image_file.hpp>

namespace shadelab {

Image readImage(const Path& path) {
    const std::string bytes = readFile(path);
    return at(path.string(), [&] { return decodeImage(bytes); });
}

void writePng(const Path& path, const Image& image) {
    if (image.rgba.empty()) fail("{}: the picture is empty", path.string());
    if (!image.isWhole()) {
        fail("{}: a picture of {}x{} cannot have {} bytes; each pixel takes 4", path.string(), image.width,
             image.height, image.rgba.size());
    }
    writeFile(path, encodePng(image));
}

} // namespace shadelab
