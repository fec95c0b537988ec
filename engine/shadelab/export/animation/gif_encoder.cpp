// GIF89a, written by giflib. The frames share one palette, so that a colour does not flicker from one to the next.

#include <shadelab/core/fail.hpp>
#include <shadelab/export/animation/dither.hpp>
#include <shadelab/export/animation/encoder.hpp>

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <new>
#include <optional>
#include <utility>

namespace shadelab {
namespace {

using GifColorMap = std::unique_ptr<ColorMapObject, decltype(&GifFreeMapObject)>;

/// giflib writes to memory here, so running out of it is the only way to fail.
void requireGifOk(int status) {
    if (status != GIF_OK) throw std::bad_alloc{};
}

GifColorMap gifColorMapOf(const quantize::Palette& palette) {
    std::array<GifColorType, 256> colors{};
    std::ranges::transform(palette.colors(), colors.begin(),
                           [](const glm::u8vec3 color) { return GifColorType{color.r, color.g, color.b}; });
    GifColorMap map{GifMakeMapObject(colors.size(), colors.data()), GifFreeMapObject};
    if (!map) throw std::bad_alloc{};
    return map;
}

bool hasPartialAlpha(const Image& picture) {
    for (std::size_t i = 3; i < picture.rgba.size(); i += 4) {
        if (picture.rgba[i] != 0 && picture.rgba[i] != 255) return true;
    }
    return false;
}

class GifEncoder final : public AnimationEncoder {
public:
    explicit GifEncoder(const EncoderSettings& settings) : settings_{settings} {
        constexpr double maxFps = 50; // browsers show a frame of less than 2 hundredths of a second for 10
        if (!file_) throw std::bad_alloc{};
        if (settings.fps <= maxFps) return;
        settings_.fps = maxFps;
        warnings.insert(fmt::format("browsers play a GIF at up to {0} frames a second, so this one has {0} and not {1}",
                                    maxFps, settings.fps));
    }

    void sample(const Image& frame) override { histogram_.add(frame); }

    std::string encode(const Image& frame) override {
        constexpr std::size_t pixelsPerMisfit = 10'000; // fewer misfits are stray pixels, not a new part of the model
        if (!ditherer_) {
            learnColorsOf(frame);
            putHeader(frame);
        }
        quantize::IndexedImage indexed = ditherer_.value().dither(frame);
        if (indexed.misfits > indexed.indices.size() / pixelsPerMisfit) {
            learnColorsOf(frame);
            localColors_ = gifColorMapOf(ditherer_.value().palette());
            indexed = ditherer_.value().dither(frame);
        }
        if (settings_.transparent && hasPartialAlpha(frame)) {
            warnings.insert("a GIF has no partly transparent pixels, so edges are jagged and whatever is less than "
                            "half opaque is left out; a WebP keeps them");
        }
        putFrame(frame, indexed.indices);
        return std::exchange(bytes_, {});
    }

    [[nodiscard]] std::string trailer() const override { return ";"; }

private:
    static int collect(GifFileType* file, const GifByteType* bytes, int count) noexcept {
        try {
            static_cast<std::string*>(file->UserData)->append(bytes, bytes + count);
            return count;
        } catch (const std::exception&) { // which must not pass through giflib's C code
            return 0;
        }
    }

    static void closeFile(GifFileType* file) {
        int error = 0;
        EGifCloseFile(file, &error);
    }

    /// Makes a palette for this frame and all that were sampled or learnt before.
    void learnColorsOf(const Image& frame) {
        constexpr double margin = 12; // levels by which a later colour may be worse than any counted one
        histogram_.add(frame);
        quantize::Palette palette = histogram_.palette(quantize::transparentIndex);
        const double tolerance = histogram_.worstError(palette) + margin;
        ditherer_.emplace(std::move(palette), tolerance);
        previous_ = {}; // what the old palette drew must be drawn again
    }

    void putHeader(const Image& frame) {
        constexpr int maxSide = 65535;
        constexpr int bitsPerChannel = 8;
        constexpr std::string_view loopExtension = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> loopsForEver{1, 0, 0};
        if (std::max(frame.width, frame.height) > maxSide)
            fail("a GIF has at most {} pixels a side, and this one would be {}x{}", maxSide, frame.width, frame.height);
        EGifSetGifVersion(file_.get(), true);
        requireGifOk(EGifPutScreenDesc(file_.get(), frame.width, frame.height, bitsPerChannel,
                                       quantize::transparentIndex, gifColorMapOf(ditherer_.value().palette()).get()));
        requireGifOk(EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE));
        requireGifOk(EGifPutExtensionBlock(file_.get(), loopExtension.size(), loopExtension.data()));
        requireGifOk(EGifPutExtensionBlock(file_.get(), loopsForEver.size(), loopsForEver.data()));
        requireGifOk(EGifPutExtensionTrailer(file_.get()));
    }

    // An opaque frame covers only what has changed. A transparent one is whole, and is cleared before the next.
    void putFrame(const Image& frame, std::vector<std::uint8_t>& indices) {
        const bool transparent = settings_.transparent;
        const GraphicsControlBlock control{.DisposalMode = transparent ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT,
                                           .UserInputFlag = false,
                                           .DelayTime = ticksOfFrame(count_++, 100 / settings_.fps),
                                           .TransparentColor =
                                               transparent ? quantize::transparentIndex : NO_TRANSPARENT_COLOR};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        requireGifOk(EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

        const PixelRegion region = changedRegion(previous_, frame);
        requireGifOk(EGifPutImageDesc(file_.get(), region.left, region.top, region.width, region.height, false,
                                      localColors_.get()));
        for (std::ptrdiff_t y = region.top; y < region.top + region.height; ++y)
            requireGifOk(EGifPutLine(file_.get(), indices.data() + y * frame.width + region.left, region.width));
        if (!transparent) previous_ = frame;
    }

    EncoderSettings settings_;
    quantize::Histogram histogram_;
    std::optional<quantize::Ditherer> ditherer_;
    GifColorMap localColors_{nullptr, GifFreeMapObject}; ///< null until a frame outgrows the first palette
    Image previous_;
    int count_ = 0;
    std::string bytes_; ///< what giflib has written since the last frame
    int openError_ = 0;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_{EGifOpen(&bytes_, collect, &openError_), closeFile};
};

} // namespace

std::unique_ptr<AnimationEncoder> makeGifEncoder(const EncoderSettings& settings) {
    return std::make_unique<GifEncoder>(settings);
}

} // namespace shadelab
