#include "images/codecs.hpp"

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfChromaticities.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

#include <span>

namespace shadelab {
namespace {

/// What stands before the colours' names, as "ViewLayer.Combined." does in a renderer's passes.
std::string layerOf(const Imf::ChannelList& channels) {
    if (channels.findChannel("R") != nullptr) return {};
    std::string layer;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        const std::string name = channel.name();
        if (name.ends_with("Combined.R") || (layer.empty() && name.ends_with(".R")))
            layer = name.substr(0, name.size() - 1);
    }
    return layer;
}

glm::i64vec2 sizeOf(const Imath::Box2i& window) {
    return glm::i64vec2{window.max.x, window.max.y} - glm::i64vec2{window.min.x, window.min.y} + std::int64_t{1};
}

/// The picture is the display window. The data may reach past it, as overscan, or fill only a part of it.
FloatImage inDisplayWindow(FloatImage data, const Imf::Header& header, const Allowance& allow) {
    const Imath::Box2i& stored = header.dataWindow();
    const Imath::Box2i& shown = header.displayWindow();
    if (stored == shown) return data;
    FloatImage image = blankImage(sizeOf(shown), 0, allow);
    for (int y = std::max(stored.min.y, shown.min.y); y <= std::min(stored.max.y, shown.max.y); ++y) {
        for (int x = std::max(stored.min.x, shown.min.x); x <= std::min(stored.max.x, shown.max.x); ++x)
            image.at(x - shown.min.x, y - shown.min.y) = data.at(x - stored.min.x, y - stored.min.y);
    }
    return image;
}

/// Through CIE XYZ, with no adaptation of the white point, as OpenEXR's own viewer does it.
void convertToRec709(FloatImage& image, const Imf::Chromaticities& primaries) {
    const Imf::Chromaticities rec709;
    if (primaries == rec709) return;
    const Imath::M44f matrix = Imf::RGBtoXYZ(primaries, 1) * Imf::XYZtoRGB(rec709, 1);
    for (glm::vec4& pixel : image.pixels) {
        if (!std::isfinite(pixel.r + pixel.g + pixel.b)) continue; // an overflowed sun must not turn into NaN
        const Imath::V3f color = Imath::V3f{pixel.r, pixel.g, pixel.b} * matrix;
        pixel = {color.x, color.y, color.z, pixel.a};
    }
}

/// OpenEXR's message starts by naming the stream, which has no name here.
std::string_view causeOf(const Iex::BaseExc& error) {
    const std::string_view why = error.what();
    const std::size_t endOfName = why.rfind("\". ");
    return endOfName == std::string_view::npos ? why : why.substr(endOfName + 3);
}

} // namespace

FloatImage decodeExr(std::string_view bytes, const Allowance& allow) try {
    Imf::StdISStream stream;
    stream.str(std::string{bytes});
    Imf::InputFile file{stream};
    const Imath::Box2i window = file.header().dataWindow();
    const Imf::ChannelList& channels = file.header().channels();
    FloatImage image = blankImage(sizeOf(window), 0, allow);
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
    if (grey) {
        for (glm::vec4& pixel : image.pixels) pixel = {glm::vec3{pixel.r}, first == "A" ? 1 : pixel.a};
    } else if (Imf::hasChromaticities(file.header())) {
        convertToRec709(image, Imf::chromaticities(file.header()));
    }
    return inDisplayWindow(std::move(image), file.header(), allow);
} catch (const Iex::BaseExc& error) {
    fail("the image is damaged or cut short: {}", causeOf(error));
}

std::string encodeExr(const FloatImage& image) {
    Imf::Header header{image.size.x, image.size.y};
    Imf::FrameBuffer buffer;
    for (int i = 0; i < 4; ++i) {
        const std::string name{"RGBA"[i]};
        header.channels().insert(name, Imf::Channel{Imf::FLOAT});
        buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, &image.pixels[0][i], header.dataWindow(), sizeof(glm::vec4)));
    }
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file{stream, header}; // it is whole once it is closed
        file.setFrameBuffer(buffer);
        file.writePixels(image.size.y);
    }
    return stream.str();
}

} // namespace shadelab
