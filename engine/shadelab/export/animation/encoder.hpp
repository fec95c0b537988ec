#pragma once

// The formats that hold a whole animation in one stream of bytes.

#include <shadelab/core/image.hpp>

#include <memory>
#include <set>
#include <string>

namespace shadelab {

/// Turns frames of one size into bytes as they come, and keeps no more than the previous frame.
class AnimationEncoder {
public:
    AnimationEncoder() = default;
    AnimationEncoder(const AnimationEncoder&) = delete;
    AnimationEncoder& operator=(const AnimationEncoder&) = delete;
    virtual ~AnimationEncoder() = default;

    /// Shows the encoder a frame ahead of time. A GIF chooses its palette from these.
    virtual void sample(const Image& /*frame*/) {}

    /// The next frame's bytes. Those of the first frame begin with the file's header.
    virtual std::string encode(const Image& frame) = 0;

    /// The bytes that end the file.
    [[nodiscard]] virtual std::string trailer() const { return {}; }

    /// Bytes to write over the start of the finished file.
    [[nodiscard]] virtual std::string finalHeader() const { return {}; }

    std::set<std::string> warnings; ///< about what the format cannot hold
};

struct EncoderSettings {
    double fps = 30;
    bool transparent = false; ///< whether any frame may have an alpha below 255
};

std::unique_ptr<AnimationEncoder> makeGifEncoder(const EncoderSettings& settings);
std::unique_ptr<AnimationEncoder> makeWebpEncoder(const EncoderSettings& settings);
std::unique_ptr<AnimationEncoder> makeY4mEncoder(const EncoderSettings& settings);

/// A frame's duration in a format's whole ticks. Rounding the frames' start times, rather than their durations, keeps
/// the error of the total below one tick.
int ticksOfFrame(int frame, double ticksPerFrame);

struct PixelRegion {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
};

/// The smallest region outside which two pictures are equal. If they are equal everywhere it is one pixel, since a
/// frame cannot be empty. If `previous` is empty, it is the whole picture.
PixelRegion changedRegion(const Image& previous, const Image& current);

} // namespace shadelab
