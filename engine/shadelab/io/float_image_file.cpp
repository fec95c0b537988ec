#include <shadelab/core/limits.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/isolation.hpp>

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <stb_image.h>

#include <limits>
#include <memory>

namespace shadelab {
namespace {

FloatImage blankImage(const glm::i64vec2& size, int levels, const Allowance& allow) {
    if (glm::any(glm::lessThan(size, glm::i64vec2{1})) ||
        glm::any(glm::greaterThan(size, glm::i64vec2{limits::imageSide})) ||
        size.x * size.y > std::int64_t{limits::floatPixels})
        fail("the image is {}x{}, and the limit is {} a side and {} pixels", size.x, size.y, limits::imageSide,
             limits::floatPixels);
    const auto count = static_cast<std::size_t>(size.x * size.y);
    allow(count / 2);
    return {size, std::vector<glm::vec4>(count), levels};
}

/// What stands before the colours' names, as "ViewLayer.Combined." does in a renderer's passes.
std::string layerOf(const Imf::ChannelList& channels) {
    if (channels.findChannel("R") != nullptr) return {};
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        if (const std::string name = channel.name(); name.ends_with(".R")) return name.substr(0, name.size() - 1);
    }
    return {};
}

FloatImage decodeExr(const Path& path, const Allowance& allow) try {
    Imf::InputFile file{path.c_str()};
    const Imath::Box2i window = file.header().dataWindow();
    const Imf::ChannelList& channels = file.header().channels();
    FloatImage image = blankImage(glm::i64vec2{window.max.x, window.max.y} - glm::i64vec2{window.min.x, window.min.y} +
                                      std::int64_t{1},
                                  0, allow);
    const std::string layer = layerOf(channels);
    const bool grey = channels.findChannel(layer + "R") == nullptr;
    if (grey && (channels.begin() == channels.end() || channels.findChannel("RY") != nullptr))
        fail("it has neither RGB channels nor a grey one; save it as RGB");
    const std::string first = channels.findChannel("Y") != nullptr ? "Y" : channels.begin().name();
    Imf::FrameBuffer buffer;
    for (int i = 0; i < (grey && first == "A" ? 3 : 4); ++i) {
        const std::string name = grey && i == 0 ? first : layer + "RGBA"[i];
        if (buffer.findSlice(name) == nullptr)
            buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, &image.pixels[0][i], window, sizeof(glm::vec4), 0, 1, 1,
                                                 i == 3 ? 1 : 0));
    }
    file.setFrameBuffer(buffer);
    file.readPixels(window.min.y, window.max.y);
    for (glm::vec4& pixel : grey ? image.pixels : std::span<glm::vec4>{})
        pixel = {glm::vec3{pixel.r}, first == "A" ? 1 : pixel.a};
    return image;
} catch (const Iex::BaseExc& error) {
    const std::string_view why = error.what();
    fail("the image is damaged or cut short: {}",
         why.substr(why.rfind("\". ") == std::string_view::npos ? 0 : why.rfind("\". ") + 3));
}

template <class Number>
FloatImage decodeDeep(std::span<const stbi_uc> bytes, Number* (*load)(const stbi_uc*, int, int*, int*, int*, int),
                      int levels, const Allowance& allow) {
    glm::ivec2 size{0};
    int channels = 0;
    if (stbi_info_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.x, &size.y, &channels) == 0)
        fail("the image is damaged");
    FloatImage image = blankImage(size, levels, allow);
    const std::unique_ptr<Number, void (*)(void*)> numbers{
        load(bytes.data(), static_cast<int>(bytes.size()), &size.x, &size.y, &channels, 4), stbi_image_free};
    if (!numbers || size != image.size) fail("the image is damaged");
    const Number* next = numbers.get();
    for (glm::vec4& pixel : image.pixels) {
        pixel = glm::vec4{next[0], next[1], next[2], next[3]} / static_cast<float>(std::max(levels, 1));
        next += 4;
    }
    return image;
}

FloatImage decodeFloatImage(const Path& path, std::string_view text) {
    const std::span bytes{reinterpret_cast<const stbi_uc*>(text.data()),
                          std::min<std::size_t>(text.size(), std::numeric_limits<int>::max())};
    const bool exr = text.starts_with("v/1\x01");
    const bool hdr = text.starts_with("#?");
    const bool deepPng = text.starts_with("\x89PNG") && text.size() > 24 && text[24] == 16;
    FloatImage image;
    if (!exr && !hdr && !deepPng) {
        const Image plain = decodeImage(text);
        image = blankImage({plain.width, plain.height}, 255, [](std::size_t) {});
        for (std::size_t i = 0; i < plain.rgba.size(); ++i)
            image.pixels[i / 4][static_cast<int>(i % 4)] = static_cast<float>(plain.rgba[i]) / 255;
        return image;
    }
    const std::string answer = readIsolated([&](MessageWriter& out, const Allowance& allow) {
        const FloatImage read = exr   ? decodeExr(path, allow)
                                : hdr ? decodeDeep(bytes, stbi_loadf_from_memory, 0, allow)
                                      : decodeDeep(bytes, stbi_load_16_from_memory, 65535, allow);
        out(read.size, read.levels, read.pixels);
    });
    MessageReader{answer}(image.size, image.levels, image.pixels);
    return image;
}

} // namespace

FloatImage readFloatImage(const Path& path) {
    const std::string bytes = readFile(path);
    return at(path.string(), [&] { return decodeFloatImage(path, bytes); });
}

} // namespace shadelab
