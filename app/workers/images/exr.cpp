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

/// The prefix of the colour channels' names, such as "ViewLayer.Combined." in a file of render passes.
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

/// Crops or pads the image to the display window. The data window may be larger, as with overscan, or smaller.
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

/// Converts through CIE XYZ with no adaptation of the white point, as OpenEXR's own viewer does.
void convertToRec709(FloatImage& image, const Imf::Chromaticities& primaries) {
    const Imf::Chromaticities rec709;
    if (primaries == rec709) return;
    const Imath::M44f matrix = Imf::RGBtoXYZ(primaries, 1) * Imf::XYZtoRGB(rec709, 1);
    for (glm::vec4& pixel : image.pixels) {
        if (!std::isfinite(pixel.r + pixel.g + pixel.b)) continue; // the matrix would turn infinity into NaN
        const Imath::V3f color = Imath::V3f{pixel.r, pixel.g, pixel.b} * matrix;
        pixel = {color.x, color.y, color.z, pixel.a};
    }
}

/// OpenEXR's message starts by naming the stream, which has no name here.
std::string_view causeOf(const Iex::BaseExc& error) {
    const std::string_view message = error.what();
    constexpr std::string_view afterName = "\". ";
    const std::size_t endOfName = message.rfind(afterName);
    return endOfName == std::string_view::npos ? message : message.substr(endOfName + afterName.size());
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
    const std::string greyChannel = channels.findChannel("Y") != nullptr ? "Y" : channels.begin().name();
    Imf::FrameBuffer buffer;
    for (int i = 0; i < (grey && greyChannel == "A" ? 3 : 4); ++i) {
        const std::string name = grey && i == 0 ? greyChannel : layer + "RGBA"[i];
        if (buffer.findSlice(name) == nullptr)
            buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, &image.pixels[0][i], window, sizeof(glm::vec4), 0, 1, 1,
                                                 i == 3 ? 1 : 0));
    }
    file.setFrameBuffer(buffer);
    file.readPixels(window.min.y, window.max.y);
    if (grey) {
        for (glm::vec4& pixel : image.pixels) pixel = {glm::vec3{pixel.r}, greyChannel == "A" ? 1 : pixel.a};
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
        Imf::OutputFile file{stream, header}; // the stream is complete only once this is destroyed
        file.setFrameBuffer(buffer);
        file.writePixels(image.size.y);
    }
    return stream.str();
}

} // namespace shadelab
