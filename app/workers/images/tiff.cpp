#include "images/codecs.hpp"

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/fail.hpp>

#include <glm/gtc/packing.hpp>
#include <glm/packing.hpp>
#include <tiffio.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace shadelab {
namespace {

/// A TIFF in memory, as libtiff reads it through callbacks.
struct TiffSource {
    std::string_view bytes;
    toff_t position = 0;
    std::string error{}; ///< libtiff's first error message

    static TiffSource& of(thandle_t handle) { return *static_cast<TiffSource*>(handle); }

    static tmsize_t read(thandle_t handle, void* buffer, tmsize_t size) {
        TiffSource& source = of(handle);
        if (source.position >= source.bytes.size() || size <= 0) return 0;
        const std::size_t count =
            source.bytes.copy(static_cast<char*>(buffer), static_cast<std::size_t>(size), source.position);
        source.position += count;
        return static_cast<tmsize_t>(count);
    }
    static toff_t seek(thandle_t handle, toff_t offset, int whence) {
        TiffSource& source = of(handle);
        if (whence == SEEK_CUR) offset += source.position;
        if (whence == SEEK_END) offset += source.bytes.size();
        source.position = offset;
        return offset;
    }
    static void recordError(thandle_t handle, const char* /*module*/, const char* format, va_list arguments) {
        if (handle == nullptr || !of(handle).error.empty()) return;
        std::array<char, 200> text{};
        static_cast<void>(std::vsnprintf(text.data(), text.size(), format, arguments));
        of(handle).error = text.data();
    }
};

/// The first image of a TIFF file.
class Tiff {
public:
    explicit Tiff(std::string_view bytes) : source_{bytes} {
        TIFFSetWarningHandler(nullptr);
        TIFFSetErrorHandler(nullptr);
        TIFFSetErrorHandlerExt(TiffSource::recordError);
        file_.reset(TIFFClientOpen(
            "TIFF", "rm", &source_, TiffSource::read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; },
            TiffSource::seek, [](thandle_t) { return 0; },
            [](thandle_t handle) { return toff_t{TiffSource::of(handle).bytes.size()}; }, nullptr, nullptr));
        if (!file_) failAsDamaged();
        storedSize_ = {tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH), tag<std::uint32_t>(TIFFTAG_IMAGELENGTH)};
        orientation_ = tag(TIFFTAG_ORIENTATION);
        photometric_ = tag(TIFFTAG_PHOTOMETRIC);
        bits_ = tag(TIFFTAG_BITSPERSAMPLE);
        format_ = tag(TIFFTAG_SAMPLEFORMAT);
        samples_ = tag(TIFFTAG_SAMPLESPERPIXEL);
        colorChannels_ = photometric_ == PHOTOMETRIC_RGB ? 3 : 1;
        if (TIFFIsCODECConfigured(tag(TIFFTAG_COMPRESSION)) == 0)
            fail("the TIFF's compression, number {}, cannot be read", tag(TIFFTAG_COMPRESSION));
        const std::uint32_t blocks =
            TIFFIsTiled(file_.get()) != 0 ? TIFFNumberOfTiles(file_.get()) : TIFFNumberOfStrips(file_.get());
        checkImageSize(storedSize_);
        for (std::uint32_t block = 0; block < blocks; ++block) {
            const std::uint64_t count = TIFFGetStrileByteCount(file_.get(), block);
            if (count == 0 || count > bytes.size() || TIFFGetStrileOffset(file_.get(), block) > bytes.size() - count)
                fail("the TIFF is cut short: its data runs past its {} bytes", bytes.size());
        }
    }

    [[nodiscard]] glm::i64vec2 size() const {
        return orientation_ >= ORIENTATION_LEFTTOP ? glm::i64vec2{storedSize_.y, storedSize_.x} : storedSize_;
    }
    [[nodiscard]] int levels() const { return format_ == SAMPLEFORMAT_IEEEFP ? 0 : bits_ == 16 ? 65535 : 255; }

    /// Fills four channels for each pixel of `size()`, as bytes or as floats.
    template <class Channel>
    void read(Channel* pixels) {
        const bool floats = format_ == SAMPLEFORMAT_IEEEFP && (bits_ == 16 || bits_ == 32);
        const bool integers = format_ == SAMPLEFORMAT_UINT && (bits_ == 8 || bits_ == 16);
        const bool isGreyOrRgb =
            (photometric_ == PHOTOMETRIC_RGB || photometric_ == PHOTOMETRIC_MINISBLACK) && samples_ >= colorChannels_;
        if (isGreyOrRgb && (floats || integers)) {
            readSamples(pixels);
        } else {
            readAsRgba(pixels);
        }
    }

private:
    template <class Number = std::uint16_t>
    [[nodiscard]] Number tag(std::uint32_t name) const {
        Number value = 0;
        TIFFGetFieldDefaulted(file_.get(), name, &value);
        return value;
    }

    [[noreturn]] void failAsDamaged() const { fail("the TIFF is damaged or cut short: {}", source_.error); }

    /// The offset in the output of a stored pixel's first channel, once the orientation tag has been applied.
    [[nodiscard]] std::int64_t offsetOf(std::int64_t x, std::int64_t y) const {
        if (orientation_ >= ORIENTATION_LEFTTOP) std::swap(x, y);
        const int corner = (orientation_ - 1) % 4; // of the first pixel, clockwise from the top left
        if (corner == 1 || corner == 2) x = size().x - 1 - x;
        if (corner >= 2) y = size().y - 1 - y;
        return 4 * (y * size().x + x);
    }

    [[nodiscard]] float sampleAt(const char* address) const {
        constexpr std::endian order = std::endian::native; // libtiff has swapped the bytes
        if (bits_ == 8) return static_cast<float>(loadNumber<std::uint8_t>(address)) / 255;
        if (bits_ == 32) return loadNumber<float>(address, order);
        const auto word = loadNumber<std::uint16_t>(address, order);
        return format_ == SAMPLEFORMAT_IEEEFP ? glm::unpackHalf1x16(word) : static_cast<float>(word) / 65535;
    }

    static void store(float& channel, float value) { channel = value; }
    static void store(std::uint8_t& channel, float value) {
        channel = value > 0 ? static_cast<std::uint8_t>(std::lrint(255 * std::min(value, 1.0F))) : 0;
    }

    /// A block is a tile, or one row of a strip. It holds `count` samples of each pixel, starting at sample `first`.
    template <class Channel>
    void storeBlock(const char* block, const glm::i64vec2& corner, const glm::i64vec2& extent, int first, int count,
                    Channel* pixels) const {
        const glm::i64vec2 end = glm::min(extent, storedSize_ - corner);
        for (std::int64_t y = 0; y < end.y; ++y) {
            for (std::int64_t x = 0; x < end.x; ++x) {
                Channel* pixel = pixels + offsetOf(corner.x + x, corner.y + y);
                for (int sample = first; sample < std::min(first + count, colorChannels_ + 1); ++sample)
                    store(pixel[sample == colorChannels_ ? 3 : sample],
                          sampleAt(block + ((y * extent.x + x) * count + sample - first) * bits_ / 8));
            }
        }
    }

    /// Grey and RGB are read sample by sample, because libtiff's RGBA interface rejects floats and premultiplies alpha.
    template <class Channel>
    void readSamples(Channel* pixels) {
        TIFF* file = file_.get();
        const bool tiled = TIFFIsTiled(file) != 0;
        const glm::i64vec2 extent =
            tiled ? glm::i64vec2{tag<std::uint32_t>(TIFFTAG_TILEWIDTH), tag<std::uint32_t>(TIFFTAG_TILELENGTH)}
                  : glm::i64vec2{storedSize_.x, 1};
        checkImageSize(extent);
        const int samplesPerPlane = tag(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? 1 : samples_;
        std::string block(static_cast<std::size_t>(extent.x * extent.y * samplesPerPlane * bits_ / 8), '\0');
        for (int first = 0; first < std::min(samples_, colorChannels_ + 1); first += samplesPerPlane) {
            for (std::int64_t y = 0; y < storedSize_.y; y += extent.y) {
                for (std::int64_t x = 0; x < storedSize_.x; x += extent.x) {
                    const glm::uvec2 at{x, y};
                    const auto plane = static_cast<std::uint16_t>(first);
                    const tmsize_t status = tiled ? TIFFReadTile(file, block.data(), at.x, at.y, 0, plane)
                                                  : TIFFReadScanline(file, block.data(), at.y, plane);
                    if (status < 0) failAsDamaged();
                    storeBlock(block.data(), {x, y}, extent, first, samplesPerPlane, pixels);
                }
            }
        }
        completeChannels(pixels);
    }

    /// Expands grey to RGB, fills in a missing alpha, and converts premultiplied alpha to straight alpha.
    template <class Channel>
    void completeChannels(Channel* pixels) const {
        std::uint16_t extras = 0;
        const std::uint16_t* kinds = nullptr;
        TIFFGetFieldDefaulted(file_.get(), TIFFTAG_EXTRASAMPLES, &extras, &kinds);
        const bool premultiplied = extras > 0 && kinds[0] == EXTRASAMPLE_ASSOCALPHA;
        for (Channel* pixel = pixels; pixel < pixels + 4 * storedSize_.x * storedSize_.y; pixel += 4) {
            if (colorChannels_ == 1) pixel[1] = pixel[2] = pixel[0];
            if (samples_ == colorChannels_) store(pixel[3], 1);
            if (premultiplied && pixel[3] > 0) {
                for (int c = 0; c < 3; ++c)
                    store(pixel[c], static_cast<float>(pixel[c]) / static_cast<float>(pixel[3]));
            }
        }
    }

    /// Uses libtiff's RGBA interface, which handles palettes, YCbCr, CMYK and samples of fewer than 8 bits.
    template <class Channel>
    void readAsRgba(Channel* pixels) {
        std::array<char, 1024> message{}; // the size that libtiff asks for
        if (TIFFRGBAImageOK(file_.get(), message.data()) == 0)
            fail("this kind of TIFF cannot be read: {}", message.data());
        const glm::uvec2 extent = storedSize_;
        const std::unique_ptr<std::uint32_t, void (*)(void*)> raster{
            static_cast<std::uint32_t*>(std::calloc(std::size_t{extent.x} * extent.y, 4)), std::free};
        if (!raster) throw std::bad_alloc{};
        if (TIFFReadRGBAImageOriented(file_.get(), extent.x, extent.y, raster.get(), orientation_, 1) == 0)
            failAsDamaged();
        for (std::int64_t i = 0; i < storedSize_.x * storedSize_.y; ++i) {
            const glm::vec4 color = glm::unpackUnorm4x8(raster.get()[i]);
            for (int c = 0; c < 4; ++c)
                store(pixels[offsetOf(i % storedSize_.x, i / storedSize_.x) + c],
                      c < 3 && color.a > 0 ? color[c] / color.a : color[c]);
        }
    }

    TiffSource source_;
    std::unique_ptr<TIFF, void (*)(TIFF*)> file_{nullptr, TIFFClose};
    glm::i64vec2 storedSize_{0}; ///< before the orientation tag is applied
    int orientation_ = 0;
    int photometric_ = 0;
    int bits_ = 0;
    int format_ = 0;
    int samples_ = 0;
    int colorChannels_ = 0;
};

} // namespace

Image decodeTiff(std::string_view bytes, const Allowance& allow) {
    Tiff tiff{bytes};
    Image image = blankBitmap(tiff.size(), allow);
    tiff.read(image.rgba.data());
    return image;
}

FloatImage decodeHighBitDepthTiff(std::string_view bytes, const Allowance& allow) {
    Tiff tiff{bytes};
    FloatImage image = blankImage(tiff.size(), tiff.levels(), allow);
    tiff.read(&image.pixels[0].r);
    return image;
}

} // namespace shadelab
