#pragma once

// Small binary STL and 3DS files.

#include <cstdint>
#include <string>
#include <vector>

namespace shadelab::tests {

template <class Number>
std::string packed(const std::vector<Number>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

/// One facet for each colour word. All are 2 wide and 1 high.
inline std::string binaryStl(std::string header, const std::vector<std::uint16_t>& words) {
    header.resize(80);
    header += packed<int>({static_cast<int>(words.size())});
    for (const std::uint16_t word : words)
        header += packed<float>({0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 1, 0}) + packed<std::uint16_t>({word});
    return header;
}

inline std::string chunk3ds(std::uint16_t id, const std::string& content) {
    return packed<std::uint16_t>({id}) + packed<int>({static_cast<int>(content.size()) + 6}) + content;
}

/// An object called `t`, Z up. A face is three vertices and its flags.
inline std::string mesh3ds(const std::vector<float>& vertices, const std::vector<std::uint16_t>& faces,
                           const std::string& ofFaces = {}) {
    const auto count = [](std::size_t number) { return packed<std::uint16_t>({static_cast<std::uint16_t>(number)}); };
    return chunk3ds(0x4000,
                    std::string{"t\0", 2} +
                        chunk3ds(0x4100, chunk3ds(0x4110, count(vertices.size() / 3) + packed(vertices)) +
                                             chunk3ds(0x4120, count(faces.size() / 4) + packed(faces) + ofFaces)));
}

inline std::string file3ds(const std::string& editor, const std::string& keyframer = {}) {
    return chunk3ds(0x4D4D, chunk3ds(0x3D3D, editor) + chunk3ds(0xB000, keyframer));
}

} // namespace shadelab::tests
