// YUV4MPEG2: a line of text that gives the size and the rate, and then each frame's uncompressed planes.

#include <shadelab/export/animation/encoder.hpp>

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <utility>

namespace shadelab {
namespace {

class Y4mEncoder final : public AnimationEncoder {
public:
    explicit Y4mEncoder(const EncoderSettings& settings) : settings_{settings} {}

    std::string encode(const Image& frame) override {
        std::string bytes = (std::exchange(isFirst_, false) ? header(frame) : "") + "FRAME\n";
        const std::size_t count = frame.rgba.size() / 4;
        const std::size_t start = bytes.size();
        bytes.resize(start + (settings_.transparent ? 4 : 3) * count);
        char* planes = bytes.data() + start;
        // The format cannot name its matrix, and ffmpeg assumes that of ITU-R BT.601 with the limited range. These are
        // its coefficients in 16.16 fixed point.
        const auto level = [](int offset, int sum) {
            return static_cast<char>((offset * 65536 + sum + 32768) / 65536);
        };
        for (std::size_t i = 0; i < count; ++i) {
            const std::uint8_t* pixel = frame.rgba.data() + 4 * i;
            const int red = pixel[0];
            const int green = pixel[1];
            const int blue = pixel[2];
            planes[i] = level(16, 16829 * red + 33039 * green + 6416 * blue);
            planes[count + i] = level(128, -9714 * red - 19070 * green + 28784 * blue);
            planes[2 * count + i] = level(128, 28784 * red - 24103 * green - 4681 * blue);
            if (settings_.transparent) planes[3 * count + i] = static_cast<char>(pixel[3]);
        }
        return bytes;
    }

private:
    // Chroma is not subsampled, so thin coloured lines survive and the size may be odd.
    [[nodiscard]] std::string header(const Image& frame) const {
        constexpr long long denominator = 1'000'000;
        const long long numerator = std::llround(settings_.fps * denominator);
        const long long common = std::gcd(numerator, denominator);
        return fmt::format("YUV4MPEG2 W{} H{} F{}:{} Ip A1:1 C444{} XCOLORRANGE=LIMITED\n", frame.width, frame.height,
                           numerator / common, denominator / common, settings_.transparent ? "alpha" : "");
    }

    EncoderSettings settings_;
    bool isFirst_ = true;
};

} // namespace

std::unique_ptr<AnimationEncoder> makeY4mEncoder(const EncoderSettings& settings) {
    return std::make_unique<Y4mEncoder>(settings);
}

} // namespace shadelab
