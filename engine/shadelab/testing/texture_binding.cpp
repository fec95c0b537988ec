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

constexpr const char* textureUsage = "write #pragma texture NAME \"file.png\", or #pragma texture NAME = vec4(at, 1)";

/// Parses the sampler's name with its members and indices, such as `material.maps[1]`.
glsl::Expression takeTarget(glsl::TokenCursor& in, const Pragma& pragma) {
    if (!in.isName()) throw SourceError{pragma.origin, textureUsage};
    std::size_t length = in.pastSizes(1);
    while (in.peek(length).text == "." && in.isName(length + 1)) length = in.pastSizes(length + 2);
    glsl::TokenCursor path{std::span{pragma.words}.subspan(in.position(), length)};
    for (const std::size_t end = in.position() + length; in.position() < end;) in.take();
    return glsl::parseExpression(path);
}

/// Parses the `(N)` of the option `size(N)`.
int takeTextureSize(glsl::TokenCursor& in, const glsl::Origin& origin) {
    in.expect("(");
    glsl::Tokens number;
    while (!in.take(")")) {
        number.push_back(in.peek());
        number.back().text = in.take();
    }
    const long long size = glsl::evaluateCount(glsl::tokensOf(glsl::spell(number)), origin);
    if (size < 1 || size > limits::imageSide)
        throw SourceError{origin, fmt::format("a texture's size is from 1 to {}", limits::imageSide)};
    return static_cast<int>(size);
}

void takeOption(glsl::TokenCursor& in, TextureBinding& binding) {
    using Wrap = gl::Sampling::Wrap;
    // The wrap modes come first, in the order of the enum.
    const std::vector<std::string> known{"repeat",  "clamp",  "mirror", "border", "linear",
                                         "nearest", "mipmap", "srgb",   "size"};
    const std::string word = in.take();
    const auto index = std::ranges::find(known, word) - known.begin();
    if (index <= static_cast<int>(Wrap::Border)) {
        binding.sampling.wrap = static_cast<Wrap>(index);
    } else if (word == "linear" || word == "nearest") {
        binding.sampling.nearest = word == "nearest";
    } else if (word == "mipmap") {
        binding.sampling.mipmaps = true;
    } else if (word == "srgb") {
        binding.srgb = true;
    } else if (word == "size") {
        binding.size = takeTextureSize(in, binding.origin);
    } else {
        throw SourceError{binding.origin,
                          fmt::format("'{}' is no option of a texture; {}", excerpt(word), suggestion(word, known))};
    }
}

void checkTarget(TextureBinding& binding, glsl::Checker& checker) {
    checker.check(binding.target);
    while (binding.target.type.isArray()) { // the name of an array means its first element
        const glsl::Type element = binding.target.type.element();
        binding.target = {.kind = glsl::Expression::Kind::Index,
                          .operands = {binding.target, {.kind = glsl::Expression::Kind::Number, .text = "0"}},
                          .type = element};
    }
    const auto type = binding.target.type.isOpaque() ? glsl::samplerTypeNamed(binding.target.type.name) : std::nullopt;
    if (!type)
        throw SourceError{binding.origin,
                          fmt::format("this is {}, which a texture cannot feed", spell(binding.target.type))};
    binding.type = *type;
    if (type->shape == glsl::SamplerType::Shape::Rectangle &&
        (binding.sampling.mipmaps || binding.sampling.wrap == gl::Sampling::Wrap::Mirror))
        throw SourceError{binding.origin, "a rectangle texture takes neither 'mipmap' nor 'mirror'"};
    if (binding.srgb && type->texel != glsl::Type::Base::Float)
        throw SourceError{binding.origin, "a texture of whole numbers cannot be 'srgb'"};
}

} // namespace

TextureBinding parseTextureBinding(const Pragma& pragma, const TestSource& source, glsl::Checker& checker) {
    glsl::TokenCursor in{pragma.words};
    in.take();
    TextureBinding binding{.origin = pragma.origin, .target = takeTarget(in, pragma)};
    while (!in.atEnd() && in.word() != "=") {
        if (in.peek().kind != glsl::TokenKind::String) {
            takeOption(in, binding);
            continue;
        }
        const std::string name{unquote(in.take())};
        const auto path = findFile(source.files[pragma.origin.file].parent_path(), name);
        if (!path) throw SourceError{pragma.origin, fmt::format("the texture '{}' is missing", name)};
        binding.file = *path;
    }
    if (in.take("=")) {
        const glsl::Member at{"at", {glsl::Type::Base::Float, 3}};
        binding.texelFunction = &checker.addFunctionOf(glsl::parseExpression(in), {&at, 1});
        if (!in.atEnd()) in.refuse("the line's end");
        const glsl::Type& result = binding.texelFunction->result;
        if (!result.isNumeric() || result.isMatrix())
            throw SourceError{pragma.origin, fmt::format("a texel is a number or a vector, not {}", spell(result))};
    }
    if (binding.file.empty() == (binding.texelFunction == nullptr)) throw SourceError{pragma.origin, textureUsage};
    checkTarget(binding, checker);
    return binding;
}

glsl::SamplerType backingSamplerType(glsl::SamplerType type) {
    using Shape = glsl::SamplerType::Shape;
    if (type.image && type.shape == Shape::Cube) type.array = true;
    if (type.image && (type.shape == Shape::Cube || type.shape == Shape::Rectangle)) type.shape = Shape::Square;
    if (type.shape == Shape::Buffer) type.shape = Shape::Line;
    type.image = type.multisample = false;
    return type;
}

} // namespace shadelab::testing
