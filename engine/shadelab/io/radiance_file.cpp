#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/radiance_file.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab {
namespace {

class Scanlines {
public:
    explicit Scanlines(std::string_view bytes) : rest_{bytes} {}

    void read(std::span<glm::u8vec4> row) {
        constexpr std::size_t minEncodedWidth = 8;
        // A run-length encoded row starts with the bytes 2 and 2, followed by its width as a big-endian 15-bit number.
        const bool isRunLengthEncoded = row.size() >= minEncodedWidth && rest_.size() >= 4 &&
                                        rest_.starts_with("\2\2") && static_cast<std::uint8_t>(rest_[2]) < 128;
        if (!isRunLengthEncoded) return readFlat(row);
        if (const glm::u8vec4 header = texel(); header.b * 256U + header.a != row.size())
            fail("a row has the wrong length");
        for (int channel = 0; channel < 4; ++channel) readRuns(row, channel);
    }

private:
    std::uint8_t byte() {
        if (rest_.empty()) fail("the file is cut short");
        const auto first = static_cast<std::uint8_t>(rest_.front());
        rest_.remove_prefix(1);
        return first;
    }
    glm::u8vec4 texel() { return {byte(), byte(), byte(), byte()}; }

    void readRuns(std::span<glm::u8vec4> row, int channel) {
        constexpr std::size_t runBase = 128; // a code above this starts a run; any other counts literal bytes
        while (!row.empty()) {
            const std::size_t code = byte();
            const std::size_t count = code > runBase ? code - runBase : code;
            if (count == 0 || count > row.size()) fail("a run does not fit its row");
            const std::uint8_t first = byte();
            for (std::size_t i = 0; i < count; ++i) row[i][channel] = code > runBase || i == 0 ? first : byte();
            row = row.subspan(count);
        }
    }

    /// Reads whole RGBE texels. In the oldest files, the texel (1, 1, 1, N) repeats the previous one N times, and
    /// consecutive such texels are the bytes of a longer count, lowest first.
    void readFlat(std::span<glm::u8vec4> row) {
        constexpr unsigned maxShift = 16;
        unsigned shift = 0;
        for (std::size_t x = 0; x < row.size();) {
            const glm::u8vec4 next = texel();
            const bool repeats = x > 0 && glm::u8vec3{next} == glm::u8vec3{1};
            const std::size_t count = repeats ? std::size_t{next.a} << shift : 1;
            if (count > row.size() - x || shift > maxShift) fail("a run does not fit its row");
            std::ranges::fill(row.subspan(x, count), repeats ? glm::u8vec4{row[x - 1]} : next);
            shift = repeats ? shift + 8 : 0;
            x += count;
        }
    }

    std::string_view rest_;
};

std::string_view takeHeaderLine(std::string_view& rest) {
    const std::size_t end = rest.find('\n');
    if (end == std::string_view::npos) fail("the file is cut short in its header");
    const std::string_view line = trim(rest.substr(0, end));
    rest.remove_prefix(end + 1);
    return line;
}

} // namespace

FloatImage blankWithinLimits(const glm::i64vec2& size, int levels) {
    if (glm::any(glm::lessThan(size, glm::i64vec2{1})) ||
        glm::any(glm::greaterThan(size, glm::i64vec2{limits::imageSide})) ||
        size.x * size.y > std::int64_t{limits::floatPixels})
        fail("the image is {}x{}, and the limit is {} a side and {} pixels", size.x, size.y, limits::imageSide,
             limits::floatPixels);
    return FloatImage::blank(size, levels);
}

FloatImage decodeRadiance(std::string_view bytes) {
    for (std::string_view line = takeHeaderLine(bytes); !line.empty(); line = takeHeaderLine(bytes)) {
        if (line.starts_with("FORMAT=") && !line.ends_with("rgbe"))
            fail("its {} cannot be read; save it as RGB", excerpt(line));
    }
    const std::string_view sizeLine = takeHeaderLine(bytes);
    std::vector<std::string> words = split(sizeLine, ' ');
    std::erase(words, "");
    if (words.size() != 4 || !words[0].ends_with('Y') || !words[2].ends_with('X'))
        fail("its size must read as '-Y 512 +X 1024' does, not '{}'", excerpt(sizeLine));
    const auto parseSide = [](const std::string& word) {
        constexpr double maxSide = 1e15; // keeps the conversion to an integer defined
        const double number = parseNumber(word).value_or(0);
        return static_cast<std::int64_t>(number >= 0 ? std::min(number, maxSide) : 0);
    };
    const std::int64_t height = parseSide(words[1]);
    const std::int64_t width = parseSide(words[3]);
    // A large image that the remaining bytes cannot hold is rejected before it is allocated.
    constexpr std::int64_t maxTexelsPerByte = 16; // the best that run-length encoding by channel can do
    constexpr std::int64_t smallImageTexels = 1 << 20;
    if (std::max(width, height) <= limits::imageSide &&
        width * height > std::max<std::int64_t>(maxTexelsPerByte * std::ssize(bytes), smallImageTexels) &&
        width * height <= limits::floatPixels)
        fail("the file is cut short");
    FloatImage image = blankWithinLimits({width, height}, 0);

    constexpr int exponentOffset = 128 + 8; // the exponent's bias, and the mantissa's bits
    std::array<float, 256> scales{};
    for (std::size_t exponent = 1; exponent < scales.size(); ++exponent)
        scales.at(exponent) = std::ldexp(1.0F, static_cast<int>(exponent) - exponentOffset);
    Scanlines scanlines{bytes};
    std::vector<glm::u8vec4> row(static_cast<std::size_t>(image.size.x));
    for (int y = 0; y < image.size.y; ++y) {
        at(fmt::format("row {} of {}", y + 1, image.size.y), [&] { scanlines.read(row); });
        if (words[2].starts_with('-')) std::ranges::reverse(row);
        std::ranges::transform(
            row, &image.at(0, words[0].starts_with('-') ? y : image.size.y - 1 - y),
            [&](const glm::u8vec4& texel) { return glm::vec4{glm::vec3{texel} * scales.at(texel.a), 1}; });
    }
    return image;
}

} // namespace shadelab
