#include <shadelab/core/text.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/glslang_text.hpp>
#include <shadelab/glsl/portability.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {
namespace {

/// The offset of the first backslash that continues a line of code, or that makes one part of a comment.
std::optional<std::size_t> firstContinuation(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("\\\n")) return at;
        if (rest.starts_with("/*")) at += std::min(rest.find("*/", 2), rest.size()) + 1;
        if (!rest.starts_with("//")) continue;
        const std::size_t end = rest.find('\n');
        if (end == std::string_view::npos) break;
        const std::string_view next = trim(rest.substr(end + 1, rest.find('\n', end + 1) - end - 1));
        if (rest[end - 1] == '\\' && !next.empty() && !next.starts_with("//")) return at + end - 1;
        at += end;
    }
    return std::nullopt;
}

std::optional<Origin> findContinuedLine(const Preprocessed& alone) {
    for (std::size_t file = 0; file < alone.texts.size(); ++file) {
        const std::string_view text = alone.texts[file].text;
        if (const auto at = isEmbedded(alone.files[file]) ? std::nullopt : firstContinuation(text))
            return Origin{file, static_cast<int>(std::ranges::count(text.substr(0, *at), '\n')) + 1};
    }
    return std::nullopt;
}

} // namespace

std::vector<std::string> portabilityWarnings(const Preprocessed& alone) {
    const std::string& version = alone.wholeShaders.front().version;
    const Dialect dialect = dialectOf(version);
    std::vector<std::string> warnings;
    const auto warn = [&](const Origin& origin, std::string_view what) {
        warnings.push_back(fmt::format("{}: {} is not portable in #version {}, though many drivers accept it",
                                       alone.placeOf(origin), what, version));
    };
    const auto enables420 = [](const SourceToken& token) { return token.text.find("_420pack") != std::string::npos; };
    if (dialect.version < (dialect.es ? 300 : 420) && std::ranges::none_of(alone.tokens, enables420)) {
        if (const auto origin = findContinuedLine(alone)) warn(*origin, "a line that is continued with a backslash");
    }
    if (const auto stray = straySemicolons(alone.tokens); !stray.empty() && dialect.version < 460)
        warn(alone.tokens[*stray.begin()].origin, "a ';' that ends no declaration");
    const Preprocessed::File& own = alone.texts.front();
    if (dialect.es && dialect.version >= 300 && !own.version.empty() && tokenize(own.text).front().line != 1)
        warn({0, 1}, "a line before the #version");
    return warnings;
}

} // namespace shadelab::glsl
