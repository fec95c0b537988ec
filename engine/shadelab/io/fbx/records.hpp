#pragma once

// An FBX file, ASCII or binary, is a tree of named records with values. This layer knows nothing of their meaning.

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace shadelab::fbx {

/// An array in the file's own encoding. Most arrays are never needed, so they are decoded on request.
struct Array {
    char type = 0; ///< the binary type code (d, f, l, i, b or c), or 0 in an ASCII file
    bool deflated = false;
    bool tagged = false; ///< each value is preceded by its type code, as in version 6
    std::endian order = std::endian::little;
    std::size_t count = 0;
    std::string_view bytes;
};

using Datum = std::variant<std::int64_t, double, std::string_view, Array>;

/// A record points into the file's bytes, which must outlive it. A missing child or value reads as empty or as 0, so
/// that lookups can be chained.
struct Record {
    std::string_view name;
    std::vector<Datum> values;
    std::vector<Record> children;
    std::string_view extent{}; ///< all of its bytes in the file, with those of its children

    [[nodiscard]] const Record& operator[](std::string_view childName) const;
    explicit operator bool() const { return !name.empty(); }

    [[nodiscard]] std::string_view text(std::size_t index = 0) const;
    [[nodiscard]] std::int64_t integer(std::size_t index = 0) const;
    [[nodiscard]] double number(std::size_t index = 0) const;
    [[nodiscard]] std::vector<double> reals() const;
    [[nodiscard]] std::vector<std::int32_t> integers() const;
    [[nodiscard]] const Array* array() const;
};

bool isBinary(std::string_view bytes);

/// How a binary file stores its numbers and the sizes in its records' headers.
struct BinaryLayout {
    std::endian order = std::endian::little;
    std::uint32_t version = 0;
    bool has64BitSizes = false;
};

BinaryLayout binaryLayoutOf(std::string_view bytes);

/// Both return a nameless root record. In a binary file, the root's value is the FBX version, and its extent stops
/// before the footer. The errors of `parseAscii` start with ":LINE: ", so that the caller can put the file's name in
/// front.
Record parseBinary(std::string_view bytes);
Record parseAscii(std::string_view text);

} // namespace shadelab::fbx
