#pragma once

// Reads animations back with the formats' own libraries.

#include <shadelab/core/files.hpp>
#include <shadelab/core/image.hpp>

#include <gif_lib.h>
#include <webp/demux.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

namespace shadelab::tests {

struct DecodedAnimation {
    std::vector<Image> frames;
    int milliseconds = 0;
    bool loopsForEver = false;
};

inline DecodedAnimation decodeGifAnimation(const Path& path) {
    int error = 0;
    const auto close = [&](GifFileType* file) { DGifCloseFile(file, &error); };
    const std::unique_ptr<GifFileType, decltype(close)> file{DGifOpenFileName(path.string().c_str(), &error), close};
    if (!file || DGifSlurp(file.get()) != GIF_OK) throw std::runtime_error{"giflib cannot read " + path.string()};
    DecodedAnimation decoded;
    decoded.loopsForEver = readFile(path).find(std::string{"NETSCAPE2.0\3\1\0\0", 15}) != std::string::npos;
    Image canvas{file->SWidth, file->SHeight};
    for (int frame = 0; frame < file->ImageCount; ++frame) {
        GraphicsControlBlock control{};
        DGifSavedExtensionToGCB(file.get(), frame, &control);
        const GifImageDesc& place = file->SavedImages[frame].ImageDesc;
        const ColorMapObject* colors = place.ColorMap != nullptr ? place.ColorMap : file->SColorMap;
        for (int i = 0; i < place.Width * place.Height; ++i) {
            const int index = file->SavedImages[frame].RasterBits[i];
            if (index == control.TransparentColor) continue;
            const GifColorType color = colors->Colors[index];
            std::ranges::copy(std::array<std::uint8_t, 4>{color.Red, color.Green, color.Blue, 255},
                              canvas.pixel(place.Left + i % place.Width, place.Top + i / place.Width));
        }
        decoded.frames.push_back(canvas);
        decoded.milliseconds += 10 * control.DelayTime;
        for (int y = 0; control.DisposalMode == DISPOSE_BACKGROUND && y < place.Height; ++y)
            std::fill_n(canvas.pixel(place.Left, place.Top + y), 4 * place.Width, 0);
    }
    return decoded;
}

inline DecodedAnimation decodeWebpAnimation(const Path& path) {
    const std::string bytes = readFile(path);
    const WebPData data{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
    const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder{WebPAnimDecoderNew(&data, nullptr),
                                                                                     WebPAnimDecoderDelete};
    WebPAnimInfo info{};
    if (WebPAnimDecoderGetInfo(decoder.get(), &info) == 0)
        throw std::runtime_error{"libwebp cannot read " + path.string()};
    DecodedAnimation decoded;
    decoded.loopsForEver = info.loop_count == 0;
    for (std::uint8_t* pixels = nullptr; WebPAnimDecoderGetNext(decoder.get(), &pixels, &decoded.milliseconds) != 0;) {
        Image& frame =
            decoded.frames.emplace_back(static_cast<int>(info.canvas_width), static_cast<int>(info.canvas_height));
        std::copy_n(pixels, frame.rgba.size(), frame.rgba.begin());
    }
    return decoded;
}

inline DecodedAnimation decodeAnimation(const Path& path) {
    return path.extension() == ".gif" ? decodeGifAnimation(path) : decodeWebpAnimation(path);
}

} // namespace shadelab::tests
