#include <shadelab/core/text.hpp>
#include <shadelab/glsl/shader_text.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace shadelab::glsl {
namespace {

std::string placeIn(std::span<const Path> files, const Origin& origin) {
    const std::string file = files.empty() ? "shader" : files[origin.file].string();
    return origin.line == 0 ? file : fmt::format("{}:{}", file, origin.line);
}

constexpr std::string_view errorPrefix = "ERROR: ";

/// Removes the location from a message and returns its line. Mesa writes `0:12(5): `, NVIDIA
/// `0(12) : `, and others `ERROR: 0:12: `.
std::optional<std::size_t> takeLineNumber(std::string& message) {
    const std::size_t start = message.starts_with(errorPrefix) ? errorPrefix.size() : 0;
    if (message.compare(start, 3, "-1:") == 0)
        message.replace(start, message.find(": ", start) - start, "0:0"); // glslang's preamble
    if (message.compare(start, 2, "0:") != 0 && message.compare(start, 2, "0(") != 0) return std::nullopt;
    std::size_t line = 0;
    std::from_chars(message.data() + start + 2, message.data() + message.size(), line);
    message.erase(start, std::min(message.find(": ", start), message.size()) + 2 - start);
    return line;
}

/// Demangles the names in a message: removes `hiddenPrefix`, and prefixes such as `sl12N` that the checker adds.
void restoreNames(std::string& message) {
    for (std::size_t at = 0; (at = message.find("sl", at)) != std::string::npos;) {
        const std::size_t end = message.find_first_not_of("0123456789T", at + 2);
        if (message.compare(at, hiddenPrefix.size(), hiddenPrefix) == 0) {
            message.erase(at, hiddenPrefix.size());
        } else if (end > at + 2 && end != std::string::npos && message[end] == 'N') {
            message.erase(at, end + 1 - at);
        }
        ++at;
    }
}

} // namespace

std::string Shader::placeOf(const Origin& origin) const {
    return placeIn(files, origin);
}

Tokens tokensOf(std::string_view code, const Origin& origin) {
    Tokens tokens;
    std::size_t end = std::string_view::npos;
    for (const Token& token : tokenize(code)) {
        tokens.push_back({token.kind, std::string{token.text}, origin, token.offset != end});
        end = token.end();
    }
    return tokens;
}

std::string spell(std::span<const SourceToken> tokens) {
    std::string text;
    for (const SourceToken& token : tokens) text.append(token.spaced && !text.empty() ? " " : "").append(token.text);
    return text;
}

ShaderText::ShaderText(const Shader& shader)
    : text{fmt::format("#version {} core", shader.version)}, files{shader.files}, lines(1) {
    // Extensions must come before any code, wherever an include brought them in.
    for (const SourceToken& token : shader.tokens) {
        if (token.kind != TokenKind::Directive || !token.text.starts_with("#extension")) continue;
        text.append("\n").append(token.text);
        lines.push_back(token.origin);
    }
    bool started = false;
    for (const SourceToken& token : shader.tokens) {
        if (token.kind == TokenKind::Directive) continue;
        if (!std::exchange(started, true) || (token.origin != lines.back() && token.spaced)) {
            text += '\n';
            lines.push_back(token.origin);
        } else if (token.spaced) {
            text += ' ';
        }
        text += token.text;
    }
    text += '\n';
}

std::string markOf(const Origin& origin) {
    return fmt::format("\n@{} {}@", origin.file, origin.line);
}

ShaderText ShaderText::fromMarked(std::string_view marked, std::vector<Path> files) {
    ShaderText made;
    made.files = std::move(files);
    Origin origin;
    for (const std::string& line : split(marked, '\n')) {
        const std::size_t start = line.starts_with('@') ? line.find('@', 1) + 1 : 0;
        const char* end = line.data() + start;
        if (start > 0) { // the line begins with `@file line@`
            const char* space = std::from_chars(line.data() + 1, end, origin.file).ptr;
            std::from_chars(space + 1, end, origin.line);
        }
        made.text.append(line, start);
        made.text += '\n';
        made.lines.push_back(origin);
    }
    return made;
}

std::string ShaderText::translateLog(std::string_view log) const {
    constexpr std::size_t mostMessages = 12; // later errors usually follow from the first few
    std::vector<std::string> messages;
    for (std::string message : split(trim(log), '\n')) {
        const auto line = takeLineNumber(message);
        restoreNames(message);
        if (message.starts_with(errorPrefix)) message = "error: " + message.substr(errorPrefix.size());
        if (message.starts_with("warning") || message.empty()) continue;
        const Origin origin = line && *line > 0 ? lines[std::min(*line, lines.size()) - 1] : whole;
        if (line || messages.empty()) message = fmt::format("{}: {}", placeIn(files, origin), message);
        if (messages.size() < mostMessages && std::ranges::count(messages, message) == 0) messages.push_back(message);
    }
    return fmt::format("{}", fmt::join(messages, "\n"));
}

} // namespace shadelab::glsl
