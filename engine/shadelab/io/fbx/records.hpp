#pragma once

// An FBX file, ASCII or binary, is a tree of named records with values. This layer knows nothing of their meaning.

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace shadelab::fbx {

/// An array as it lies in the file. Most are never needed, so it is decoded on request.
struct Array {
    char type = 0; ///< d, f, l, i or b; 0 for ASCII
    bool deflated = false;
    bool typed = false; ///< each value follows a byte with its type, as in version 6
    std::endian order = std::endian::little;
    std::size_t count = 0;
    std::string_view bytes;
};

using Datum = std::variant<std::int64_t, double, std::string_view, Array>;

/// It points into the file's bytes. What is absent reads as empty, so that lookups can be chained.
struct Record {
    std::string_view name;
    std::vector<Datum> values;
    std::vector<Record> children;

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

/// Both return a nameless root; a binary file's has its version as its value. An ASCII file's error starts with its
/// line, to follow the file's name.
Record parseBinary(std::string_view bytes);
Record parseAscii(std::string_view text);

} // namespace shadelab::fbx
