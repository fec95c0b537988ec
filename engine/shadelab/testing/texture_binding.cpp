#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/testing/texture_binding.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::testing {
namespace {

using glsl::SourceError;

constexpr const char* feedUsage = "write #pragma texture NAME \"file.png\", or #pragma texture NAME = vec4(at, 1)";

/// A name with its members and indices.
glsl::Expression takeTarget(glsl::TokenCursor& in, const Pragma& pragma) {
    if (!in.isName()) throw SourceError{pragma.origin, feedUsage};
    std::size_t length = in.pastSizes(1);
    while (in.peek(length).text == "." && in.isName(length + 1)) length = in.pastSizes(length + 2);
    glsl::TokenCursor path{std::span{pragma.words}.subspan(in.position(), length)};
    for (const std::size_t end = in.position() + length; in.position() < end;) in.take();
    return glsl::parseExpression(path);
}

void takeOption(glsl::TokenCursor& in, Feed& feed) {
    using Wrap = gl::Sampling::Wrap;
    const std::vector<std::string> known{"repeat",  "clamp",  "mirror", "border", "linear",
                                         "nearest", "mipmap", "srgb",   "size"};
    const std::string word = in.take();
    const auto index = std::ranges::find(known, word) - known.begin();
    if (index == std::ssize(known))
        throw SourceError{feed.origin,
                          fmt::format("'{}' is no option of a texture; {}", excerpt(word), suggestion(word, known))};
    if (index <= static_cast<int>(Wrap::Border)) feed.sampling.wrap = static_cast<Wrap>(index);
    if (word == "linear" || word == "nearest") feed.sampling.nearest = word == "nearest";
    feed.sampling.mipmaps = feed.sampling.mipmaps || word == "mipmap";
    feed.srgb = feed.srgb || word == "srgb";
    if (word != "size") return;
    in.expect("(");
    glsl::Tokens number;
    while (!in.take(")")) {
        number.push_back(in.peek());
        number.back().text = in.take();
    }
    const long long size = glsl::evaluateCount(glsl::tokensOf(glsl::spell(number)), feed.origin);
    if (size < 1 || size > limits::imageSide)
        throw SourceError{feed.origin, fmt::format("a texture's size is from 1 to {}", limits::imageSide)};
    feed.size = static_cast<int>(size);
}

void checkTarget(Feed& feed, glsl::Checker& checker) {
    checker.check(feed.target);
    while (feed.target.type.isArray()) { // an array's name stands for its first
        const glsl::Type element = feed.target.type.element();
        feed.target = {.kind = glsl::Expression::Kind::Index,
                       .operands = {feed.target, {.kind = glsl::Expression::Kind::Number, .text = "0"}},
                       .type = element};
    }
    const auto type = feed.target.type.isOpaque() ? glsl::samplerTypeNamed(feed.target.type.name) : std::nullopt;
    if (!type)
        throw SourceError{feed.origin, fmt::format("this is {}, which a texture cannot feed", spell(feed.target.type))};
    feed.type = *type;
    if (type->shape == glsl::SamplerType::Shape::Rectangle &&
        (feed.sampling.mipmaps || feed.sampling.wrap == gl::Sampling::Wrap::Mirror))
        throw SourceError{feed.origin, "a rectangle texture takes neither 'mipmap' nor 'mirror'"};
    if (feed.srgb && type->texel != glsl::Type::Base::Float)
        throw SourceError{feed.origin, "a texture of whole numbers cannot be 'srgb'"};
}

} // namespace

Feed readFeed(const Pragma& pragma, const TestSource& source, glsl::Checker& checker) {
    glsl::TokenCursor in{pragma.words};
    in.take();
    Feed feed{.origin = pragma.origin, .target = takeTarget(in, pragma)};
    while (!in.atEnd() && in.word() != "=") {
        if (in.peek().kind != glsl::TokenKind::String) {
            takeOption(in, feed);
            continue;
        }
        const std::string name{unquote(in.take())};
        const auto path = findFile(source.files[pragma.origin.file].parent_path(), name);
        if (!path) throw SourceError{pragma.origin, fmt::format("the texture '{}' is missing", name)};
        feed.file = *path;
    }
    if (in.take("=")) {
        const glsl::Member at{"at", {glsl::Type::Base::Float, 3}};
        feed.formula = &checker.addFunctionOf(glsl::parseExpression(in), {&at, 1});
        if (!in.atEnd()) in.refuse("the line's end");
        const glsl::Type& result = feed.formula->result;
        if (!result.isNumeric() || result.isMatrix())
            throw SourceError{pragma.origin, fmt::format("a texel is a number or a vector, not {}", spell(result))};
    }
    if (feed.file.empty() == (feed.formula == nullptr)) throw SourceError{pragma.origin, feedUsage};
    checkTarget(feed, checker);
    return feed;
}

glsl::SamplerType standInFor(glsl::SamplerType type) {
    using Shape = glsl::SamplerType::Shape;
    if (type.image && type.shape == Shape::Cube) type.array = true;
    if (type.image && (type.shape == Shape::Cube || type.shape == Shape::Rectangle)) type.shape = Shape::Square;
    if (type.shape == Shape::Buffer) type.shape = Shape::Line;
    type.image = type.multisample = false;
    return type;
}

} // namespace shadelab::testing
