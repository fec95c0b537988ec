#include <shadelab/core/encodings.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/pack/written_names.hpp>
#include <shadelab/glsl/include_search.hpp>
#include <shadelab/io/file_names.hpp>
#include <shadelab/io/wavefront/mtl_maps.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <nlohmann/json.hpp>

namespace shadelab::pack {
namespace {

std::string includedName(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) return {};
    line = trim(line.substr(1));
    constexpr std::string_view directive = "include";
    if (!line.starts_with(directive)) return {};
    line = trim(line.substr(directive.size()));
    if (!line.starts_with('"') && !line.starts_with('<')) return {};
    const std::size_t close = line.find(line[0] == '<' ? '>' : '"', 1);
    return close == std::string_view::npos ? "" : std::string{line.substr(1, close - 1)};
}

std::string nameOnLine(std::string_view text, Syntax syntax) {
    if (syntax == Syntax::Glsl) return includedName(text);
    wavefront::Statement line{text};
    const std::string_view keyword = line.word();
    if (syntax == Syntax::Obj) return wavefront::isKeyword(keyword, "mtllib") ? std::string{line.name()} : "";
    return wavefront::namesAnImage(lowerCase(keyword)) ? wavefront::readMap(line).file : "";
}

std::vector<WrittenName> namesOnLines(std::string text, Syntax syntax) {
    if (syntax != Syntax::Glsl) wavefront::joinContinuedLines(text);
    std::vector<WrittenName> names;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = wavefront::takeLine(rest);
        std::string name = nameOnLine(line, syntax);
        if (name.empty()) continue;
        // A comment may repeat the name, and a keyword may contain it.
        const std::size_t afterKeyword = line.find_first_of(" \t\v\"<", line.find_first_not_of(" \t\v#"));
        const std::size_t column = line.find(name, afterKeyword);
        if (column == std::string_view::npos) continue;
        names.push_back({static_cast<std::size_t>(line.data() - text.data()) + column, name.size(), std::move(name)});
    }
    return names;
}

/// The end of the JSON string whose opening quote is at `start`: one past its closing quote.
std::size_t endOfJsonString(std::string_view text, std::size_t start) {
    std::size_t i = start + 1;
    while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2U : 1U;
    return std::min(i + 1, text.size());
}

/// Scanning the strings, rather than parsing and printing the JSON, leaves the rest of the text as it was.
std::vector<WrittenName> namesInUris(std::string_view text) {
    std::vector<WrittenName> names;
    std::string_view previous;
    std::size_t previousEnd = 0;
    for (std::size_t start = text.find('"'); start != std::string_view::npos; start = text.find('"', previousEnd)) {
        const std::string_view literal = text.substr(start, endOfJsonString(text, start) - start);
        const bool isUri = previous == "\"uri\"" && trim(text.substr(previousEnd, start - previousEnd)) == ":";
        if (isUri && !literal.starts_with("\"data:")) {
            const auto uri = nlohmann::json::parse(literal, nullptr, false);
            if (uri.is_string() && literal.size() > 2)
                names.push_back({start + 1, literal.size() - 2, uri.get<std::string>()});
        }
        previous = literal;
        previousEnd = start + literal.size();
    }
    return names;
}

/// A library whose files include each other through `..` reaches each by many paths, which are reduced to one here.
std::optional<Path> resolveInclude(const std::string& name, const Path& includer, const Path& folder) try {
    Path found = glsl::findInclude('"' + name + '"', includer, {}, {}).path;
    if (isEmbedded(found) || isAbsoluteName(name)) return found;
    const Path direct = folder / found.lexically_relative(folder).lexically_normal();
    return isSameFile(direct, found) ? direct : found;
} catch (const glsl::SourceError&) {
    return std::nullopt;
}

} // namespace

std::vector<WrittenName> writtenNames(std::string_view text, Syntax syntax) {
    if (syntax == Syntax::None) return {};
    return syntax == Syntax::Gltf ? namesInUris(text) : namesOnLines(std::string{text}, syntax);
}

std::string spelling(const std::string& name, Syntax syntax) {
    if (syntax != Syntax::Gltf) return name;
    std::string uri;
    for (const char c : encodePercents(name)) {
        uri += c == ' ' ? "%20" : c == '#' ? "%23" : std::string{c};
    }
    return uri;
}

std::optional<Path> resolveName(const std::string& name, Syntax syntax, const Path& namedIn, const Path& modelFolder) {
    if (syntax == Syntax::Glsl) return resolveInclude(name, namedIn, modelFolder);
    if (syntax == Syntax::Gltf) {
        if (auto found = findFileWithinZip(modelFolder, decodePercents(name))) return found;
    }
    if (auto found = findFileWithinZip(namedIn.parent_path(), name)) return found;
    return findFileWithinZip(modelFolder, name);
}

} // namespace shadelab::pack
