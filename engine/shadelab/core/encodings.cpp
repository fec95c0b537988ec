#include <shadelab/core/encodings.hpp>

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cstdint>

namespace shadelab {
namespace {

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string decodeBase64(std::string_view text) {
    constexpr std::uint8_t notADigit = 64;
    std::array<std::uint8_t, 256> values{};
    values.fill(notADigit);
    for (std::uint8_t i = 0; i < 64; ++i) values.at(static_cast<unsigned char>(base64Digits[i])) = i;
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    unsigned bits = 0;
    unsigned bitCount = 0;
    for (const char c : text) {
        const unsigned value = values[static_cast<unsigned char>(c)];
        if (value == notADigit) continue;
        bits = bits << 6U | value;
        bitCount += 6;
        if (bitCount >= 8) {
            bitCount -= 8;
            bytes += static_cast<char>(bits >> bitCount);
        }
    }
    return bytes;
}

std::string encodeBase64(std::string_view bytes) {
    std::string text;
    text.reserve((bytes.size() + 2) / 3 * 4);
    for (std::size_t start = 0; start < bytes.size(); start += 3) {
        const std::string_view group = bytes.substr(start, 3);
        unsigned bits = 0;
        for (std::size_t i = 0; i < 3; ++i)
            bits = bits << 8U | (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? base64Digits[bits >> (18 - 6 * i) & 63U] : '=';
    }
    return text;
}

std::string encodePercents(std::string_view bytes) {
    std::string text;
    for (const char c : bytes)
        text +=
            c >= ' ' && c < 0x7F && c != '%' ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    return text;
}

std::string decodePercents(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned code = 0;
        const char* digits = text.data() + i + 1;
        const bool escape =
            text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        bytes += escape ? static_cast<char>(code) : text[i];
        if (escape) i += 2;
    }
    return bytes;
}

} // namespace shadelab
