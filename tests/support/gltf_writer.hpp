#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <vector>

namespace shadelab::tests {

/// A glTF file under construction. `json` may be changed at will.
struct GltfFile {
    /// Each returns the index of what it has added.
    template <class Number>
    std::size_t view(const std::vector<Number>& numbers) {
        return viewOfBytes({reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)});
    }
    std::size_t viewOfBytes(std::string_view bytes);
    std::size_t floats(const std::vector<float>& numbers, std::size_t width);
    std::size_t indices(const std::vector<std::uint32_t>& numbers);
    std::size_t add(const std::string& kind, nlohmann::json item);

    [[nodiscard]] std::string glb() const;

    nlohmann::json json{{"asset", {{"version", "2.0"}}}};
    std::string buffer;
};

} // namespace shadelab::tests
