#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/core/wide_text.hpp>

namespace shadelab {
namespace {

using platform::Encoding;
using namespace std::string_view_literals;

std::string encodeWide(std::string_view utf8, Encoding encoding) {
    constexpr char32_t firstSupplementary = 0x10000; // UTF-16 needs a surrogate pair from here on
    const bool isBigEndian = encoding == Encoding::Utf16Big || encoding == Encoding::Utf32Big;
    const std::endian order = isBigEndian ? std::endian::big : std::endian::little;
    std::string bytes;
    while (!utf8.empty()) {
        const char32_t code = takeCharacter(utf8);
        if (encoding == Encoding::Utf32Little || encoding == Encoding::Utf32Big) {
            bytes += bytesOfNumber(code, order);
        } else if (code < firstSupplementary) {
            bytes += bytesOfNumber(static_cast<char16_t>(code), order);
        } else {
            bytes += bytesOfNumber(static_cast<char16_t>(0xD800U + ((code - firstSupplementary) >> 10U)), order);
            bytes += bytesOfNumber(static_cast<char16_t>(0xDC00U + (code & 0x3FFU)), order);
        }
    }
    return bytes;
}

} // namespace

std::optional<Encoding> wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return Encoding::Utf32Little;
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return Encoding::Utf32Big;
    if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16Little;
    if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16Big;
    if (bytes.size() < 4) return std::nullopt;
    // Without a byte order mark, UTF-16 is recognised by its ASCII characters, in which every other byte is zero.
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return Encoding::Utf16Little;
    if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return Encoding::Utf16Big;
    return std::nullopt;
}

std::string editInOwnEncoding(std::string_view bytes, const std::function<std::string(std::string_view)>& edit) {
    const std::optional<Encoding> encoding = wideEncoding(bytes);
    const std::optional<std::string> utf8 = encoding ? platform::toUtf8(bytes, *encoding) : std::nullopt;
    return utf8 ? encodeWide(edit(*utf8), *encoding) : edit(bytes);
}

} // namespace shadelab
