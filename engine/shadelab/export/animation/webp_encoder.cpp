// Animated WebP, as Google's "WebP Container Specification" lays it out. libwebp compresses each frame losslessly. The
// container is written here, because libwebp's own animation encoder keeps all frames in memory and merges equal ones.

#include <shadelab/core/fail.hpp>
#include <shadelab/export/animation/encoder.hpp>

#include <webp/encode.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace shadelab {
namespace {

constexpr std::size_t riffHeaderBytes = 12;

std::string riffNumber(std::int64_t number, int byteCount) {
    std::string bytes;
    for (int i = 0; i < byteCount; ++i, number /= 256) bytes += static_cast<char>(number % 256);
    return bytes;
}

/// The payload's size must be even.
std::string riffChunk(const char* tag, const std::string& payload) {
    return tag + riffNumber(std::ssize(payload), 4) + payload;
}

/// A region of the picture as a VP8L chunk.
std::string losslessChunk(const Image& image, const PixelRegion& region) {
    constexpr int effort = 1; // of 9; more takes several times as long, and saves little on smooth shading
    WebPConfig config;
    WebPPicture picture;
    if (WebPConfigInit(&config) == 0 || WebPConfigLosslessPreset(&config, effort) == 0 ||
        WebPPictureInit(&picture) == 0)
        throw MachineError{"the installed libwebp is not the version that shadelab was built for"};
    const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> freePicture{&picture, WebPPictureFree};
    WebPMemoryWriter file;
    WebPMemoryWriterInit(&file);
    const std::unique_ptr<WebPMemoryWriter, decltype(&WebPMemoryWriterClear)> freeFile{&file, WebPMemoryWriterClear};

    picture.use_argb = 1;
    picture.width = region.width;
    picture.height = region.height;
    picture.writer = WebPMemoryWrite;
    picture.custom_ptr = &file;
    if (WebPPictureImportRGBA(&picture, image.pixel(region.left, region.top), 4 * image.width) == 0 ||
        WebPEncode(&config, &picture) == 0)
        throw std::bad_alloc{}; // the size and the settings are valid, so nothing else can have failed
    return {file.mem + riffHeaderBytes, file.mem + file.size};
}

class WebpEncoder final : public AnimationEncoder {
public:
    explicit WebpEncoder(const EncoderSettings& settings) : settings_{settings} {
        constexpr double maxFps = 90; // browsers show a frame of 10 ms or less for 100 ms
        if (settings.fps <= maxFps) return;
        settings_.fps = maxFps;
        warnings.insert(
            fmt::format("browsers play a WebP at up to {0} frames a second, so this one has {0} and not {1}", maxFps,
                        settings.fps));
    }

    std::string encode(const Image& frame) override {
        constexpr std::int64_t maxFileBytes = 0xFFFF'FFFE;
        constexpr char replacesWithoutBlending = 2;
        std::string bytes = count_ == 0 ? header(frame) : "";
        PixelRegion region = changedRegion(previous_, frame);
        // The file stores half of each offset, so an odd one moves back by a pixel.
        region = {region.left - region.left % 2, region.top - region.top % 2, region.width + region.left % 2,
                  region.height + region.top % 2};
        std::string payload;
        for (const int field : {region.left / 2, region.top / 2, region.width - 1, region.height - 1,
                                ticksOfFrame(count_, 1000 / settings_.fps)})
            payload += riffNumber(field, 3);
        bytes += riffChunk("ANMF", payload + replacesWithoutBlending + losslessChunk(frame, region));

        previous_ = frame;
        ++count_;
        fileBytes_ += std::ssize(bytes);
        if (fileBytes_ > maxFileBytes) fail("a WebP file holds at most 4 GiB; ask for fewer or smaller frames");
        return bytes;
    }

    [[nodiscard]] std::string finalHeader() const override { return "RIFF" + riffNumber(fileBytes_ - 8, 4); }

private:
    [[nodiscard]] std::string header(const Image& frame) const {
        constexpr int animationFlag = 0x02;
        constexpr int alphaFlag = 0x10;
        constexpr int clearBackground = 0;
        constexpr int loopsForEver = 0;
        if (std::max(frame.width, frame.height) > WEBP_MAX_DIMENSION) {
            fail("a WebP has at most {} pixels a side, and this one would be {}x{}", WEBP_MAX_DIMENSION, frame.width,
                 frame.height);
        }
        return "RIFF" + riffNumber(0, 4) + "WEBP" +
               riffChunk("VP8X", riffNumber(animationFlag + (settings_.transparent ? alphaFlag : 0), 4) +
                                     riffNumber(frame.width - 1, 3) + riffNumber(frame.height - 1, 3)) +
               riffChunk("ANIM", riffNumber(clearBackground, 4) + riffNumber(loopsForEver, 2));
    }

    EncoderSettings settings_;
    Image previous_;
    int count_ = 0;
    std::int64_t fileBytes_ = 0;
};

} // namespace

std::unique_ptr<AnimationEncoder> makeWebpEncoder(const EncoderSettings& settings) {
    return std::make_unique<WebpEncoder>(settings);
}

} // namespace shadelab
