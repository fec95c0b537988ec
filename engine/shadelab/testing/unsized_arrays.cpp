#include <shadelab/core/text.hpp>
#include <shadelab/glsl/macros.hpp>
#include <shadelab/testing/unsized_arrays.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::testing {

UnsizedArrayLengths::UnsizedArrayLengths(TestFile& file)
    : file_{file}, geometry_{findGeometryShader(file.source.tokens)} {
    for (const Pragma& pragma : file.source.pragmas) {
        if (pragma.words[0].text != "length") continue;
        std::size_t name = 1; // of `block.member`, only the last name counts
        while (name + 2 < pragma.words.size() && pragma.words[name + 1].text == ".") name += 2;
        const long long length = name + 1 < pragma.words.size()
                                     ? glsl::evaluateCount(std::span{pragma.words}.subspan(name + 1), pragma.origin)
                                     : 0;
        if (length < 1) throw glsl::SourceError{pragma.origin, "write #pragma length NAME 64, with a length from 1 on"};
        given_[pragma.words[name].text] = static_cast<int>(length);
        unused_[pragma.words[name].text] = pragma.origin;
    }
}

std::optional<UnsizedArrayLengths::GeometryShader> UnsizedArrayLengths::findGeometryShader(const glsl::Tokens& tokens) {
    const auto output = std::ranges::find(tokens, "max_vertices", &glsl::SourceToken::text);
    if (output == tokens.end()) return std::nullopt;
    const std::map<std::string, int> primitives{
        {"points", 1}, {"lines", 2}, {"triangles", 3}, {"lines_adjacency", 4}, {"triangles_adjacency", 6}};
    for (auto word = tokens.begin(); word != tokens.end(); ++word) {
        if (!primitives.contains(word->text)) continue;
        const auto closing = std::ranges::find(word, tokens.end(), ")", &glsl::SourceToken::text);
        if (tokens.end() - closing > 1 && closing[1].text == "in")
            return GeometryShader{output->origin.file, primitives.at(word->text)};
    }
    return std::nullopt;
}

int UnsizedArrayLengths::of(const glsl::Declarator& array, bool inBuffer) {
    constexpr int defaultLength = 64; // as the manual documents
    unused_.erase(array.name);
    if (given_.contains(array.name)) return given_[array.name];
    if (geometry_ && !inBuffer && (array.name == "gl_in" || array.origin.file == geometry_->file))
        return geometry_->vertices;
    if (inBuffer) {
        file_.warnings.push_back(
            fmt::format("{0}: '{1}' has no size, so it is given {2}; '#pragma length {1} {2}' says so",
                        file_.source.placeOf(array.origin), array.name, defaultLength));
    }
    return defaultLength;
}

void UnsizedArrayLengths::requireAllUsed() const {
    if (!unused_.empty())
        throw glsl::SourceError{unused_.begin()->second,
                                fmt::format("there is no array '{}' with no size", excerpt(unused_.begin()->first))};
}

} // namespace shadelab::testing
