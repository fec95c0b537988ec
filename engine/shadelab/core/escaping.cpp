#include <shadelab/core/escaping.hpp>
#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <cstdint>

namespace shadelab {

std::string xmlText(std::string_view text) {
    std::string escaped;
    while (!text.empty()) {
        const std::string_view start = text;
        const char32_t code = takeCharacter(text);
        if (code == '<' || code == '>' || code == '&' || code == '"' || code == '\n') {
            escaped += fmt::format("&#{};", std::uint32_t{code});
        } else if (code < ' ' || (code >= 0xFFFD && code <= 0xFFFF)) { // control characters and undecodable bytes
            escaped += '?';
        } else {
            escaped += start.substr(0, start.size() - text.size());
        }
    }
    return escaped;
}

std::string printableText(std::string_view text) {
    std::string printable;
    while (!text.empty()) {
        const std::string_view start = text;
        const char32_t code = takeCharacter(text);
        const bool isControl = (code < ' ' && code != '\n') || (code >= 0x7F && code <= 0x9F);
        printable += isControl || code == 0xFFFD ? "?" : start.substr(0, start.size() - text.size());
    }
    return printable;
}

std::string csvCell(std::string_view text) {
    std::string cell = printableText(text);
    if (trim(cell).find_first_of("=+-@") == 0) cell.insert(0, "'");
    if (cell.find_first_of(",;\"\n") == std::string::npos) return cell; // some locales split cells at semicolons
    std::string quoted = "\"";
    for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

} // namespace shadelab
