#pragma once

#include <optional>
#include <string>
#include <vector>

namespace shadelab::glsl {

struct Struct;

struct Type {
    /// Each kind of number converts to the later ones. Foreign types, such as `int64_t`, belong to extensions: they
    /// are left to the driver, and what comes of them is Unknown.
    enum class Base { Unknown, Void, Bool, Int, Uint, Float, Double, Struct, Opaque, Foreign };

    Base base = Base::Unknown;
    int rows = 1;
    int columns = 1;
    const Struct* structure = nullptr;
    std::string name{};         ///< of an opaque or foreign type
    std::vector<int> lengths{}; ///< of an array, the outermost first

    [[nodiscard]] bool isKnown() const { return base != Base::Unknown && base != Base::Foreign; }
    [[nodiscard]] bool isArray() const { return !lengths.empty(); }
    [[nodiscard]] bool isAggregate() const { return isArray() || base == Base::Struct; }

    /// A scalar, a vector or a matrix.
    [[nodiscard]] bool isPlain() const { return base >= Base::Bool && base <= Base::Double && !isArray(); }
    [[nodiscard]] bool isScalar() const { return isPlain() && rows == 1; }
    [[nodiscard]] bool isMatrix() const { return isPlain() && columns > 1; }
    [[nodiscard]] bool isNumeric() const { return isPlain() && base != Base::Bool; }
    [[nodiscard]] bool isInteger() const { return isPlain() && (base == Base::Int || base == Base::Uint); }
    [[nodiscard]] bool isFloatingPoint() const { return isPlain() && base >= Base::Float; }
    [[nodiscard]] bool isOpaque() const { return base == Base::Opaque && !isArray(); }

    /// What indexing an array, a matrix or a vector gives, and how many of those there are.
    [[nodiscard]] Type element() const;
    [[nodiscard]] int length() const;

    [[nodiscard]] Type withBase(Base other) const { return {other, rows, columns}; }
    [[nodiscard]] Type scalar() const { return {base}; }

    /// How many scalars it holds in all.
    [[nodiscard]] std::size_t components() const;

    /// Whether it is of this base, or has a member that is.
    [[nodiscard]] bool holds(Base wanted) const;

    bool operator==(const Type&) const = default;
};

struct Member {
    std::string name;
    Type type;
};

struct Struct {
    std::string name;
    std::string code; ///< its name in what we generate
    std::vector<Member> members;
};

/// What the name of a sampler, texture or image type says.
struct SamplerType {
    enum class Shape { Line, Square, Volume, Cube, Rectangle, Buffer };

    Type::Base texel = Type::Base::Float;
    Shape shape = Shape::Square;
    bool array = false;
    bool shadow = false;
    bool multisample = false;
    bool image = false;

    /// How many numbers give its size.
    [[nodiscard]] int dimensions() const;

    bool operator==(const SamplerType&) const = default;
};

/// Nothing for any other name, Vulkan's bare `sampler` too.
std::optional<SamplerType> samplerTypeNamed(std::string_view name);
std::string spell(const SamplerType& sampler);

std::optional<Type> builtInType(std::string_view name);

/// As a user would write it.
std::string spell(const Type& type);

/// As generated code has it. An opaque type is a handle there, so that it can be copied and assigned.
std::string codeOf(const Type& type);
std::string codeOf(const Member& member);

/// By GLSL 4.00's implicit conversions. A type that is not known converts to anything.
bool converts(const Type& from, const Type& to);

/// The one of the two that the other converts to.
std::optional<Type> commonType(const Type& a, const Type& b);

/// Nothing if the operator does not take these.
std::optional<Type> binaryResult(std::string_view symbol, const Type& a, const Type& b);

} // namespace shadelab::glsl
