#include <shadelab/core/text.hpp>
#include <shadelab/export/look/literals.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace shadelab::look {

std::string glslFloat(double value) {
    constexpr double largest = std::numeric_limits<float>::max();
    const float nearest = static_cast<float>(std::clamp(value, -largest, largest));
    const std::string text = fmt::format("{}", nearest == 0 ? 0.0F : nearest); // never -0
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string glslVector(const glm::dvec3& value) {
    return fmt::format("vec3({}, {}, {})", glslFloat(value.x), glslFloat(value.y), glslFloat(value.z));
}

std::string cppFloat(double value) {
    return glslFloat(value) + 'f';
}

std::string cppVector(const glm::dvec3& value) {
    return fmt::format("{{{}, {}, {}}}", cppFloat(value.x), cppFloat(value.y), cppFloat(value.z));
}

std::string cppString(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        if (c < ' ' || c > '~') {
            literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c)); // a hexadecimal escape has no end
            continue;
        }
        if (c == '"' || c == '\\' || c == '?') literal += '\\'; // two question marks may start a trigraph
        literal += c;
    }
    return literal + '"';
}

std::string commentText(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const char32_t c = takeCharacter(text);
        const bool isSafe = c >= ' ' && c <= '~' && c != '\\' && c != '*' && c != '?' && c != '#';
        safe += isSafe ? static_cast<char>(c) : '_';
    }
    return safe;
}

} // namespace shadelab::look
