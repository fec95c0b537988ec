#pragma once

#include <shadelab/core/fail.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace shadelab {

/// Loads a number with the given byte order from an address that need not be aligned.
template <class Number>
Number loadNumber(const char* address, std::endian order = std::endian::little) {
    std::array<char, sizeof(Number)> bytes{};
    std::memcpy(bytes.data(), address, bytes.size());
    if (order != std::endian::native) std::ranges::reverse(bytes);
    return std::bit_cast<Number>(bytes);
}

/// The bytes of a number in the given byte order.
template <class Number>
std::string bytesOfNumber(Number number, std::endian order = std::endian::little) {
    auto bytes = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) std::ranges::reverse(bytes);
    return {bytes.begin(), bytes.end()};
}

/// Reads a binary file sequentially, and throws rather than read past its end.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes, std::endian order = std::endian::little)
        : bytes_{bytes}, order_{order} {}

    std::string_view take(std::size_t size) {
        if (size > left())
            fail("the file is cut short, or damaged: {} bytes are wanted where {} are left", size, left());
        offset_ += size;
        return bytes_.substr(offset_ - size, size);
    }

    template <class Number>
    Number read() {
        return loadNumber<Number>(take(sizeof(Number)).data(), order_);
    }

    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t left() const { return bytes_.size() - offset_; }
    [[nodiscard]] std::string_view rest() const { return bytes_.substr(offset_); }

private:
    std::string_view bytes_;
    std::endian order_;
    std::size_t offset_ = 0;
};

} // namespace shadelab
