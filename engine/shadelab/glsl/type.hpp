#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::glsl {

struct Struct;

struct Type {
    /// The numeric types are in order of implicit conversion: each converts to the later ones. Foreign types, such as
    /// `int64_t`, belong to extensions. They are left to the driver, and any result computed from one is Unknown.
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

    /// The type that indexing an array, a matrix or a vector gives, and the number of such elements.
    [[nodiscard]] Type element() const;
    [[nodiscard]] int length() const;

    [[nodiscard]] Type withBase(Base other) const { return {other, rows, columns}; }
    [[nodiscard]] Type scalar() const { return {base}; }

    /// How many scalars it holds in all.
    [[nodiscard]] std::size_t components() const;

    /// How many locations it takes as a stage's input or output.
    [[nodiscard]] int locations() const;

    /// Whether it has this base type, or contains a member that does.
    [[nodiscard]] bool holds(Base wanted) const;

    /// Two structs are the same type if they have the same mangled name, as one that two stages both declare does.
    bool operator==(const Type& other) const;
};

/// A precision qualifier of GLSL ES, from the lowest to the highest. Literals, booleans and desktop GLSL have none.
enum class Precision { None, Low, Medium, High };

/// `lowp`, `mediump` or `highp`, and empty for None.
std::string_view spell(Precision precision);

struct Member {
    std::string name;
    Type type;
    std::string interpolation{}; ///< `flat` or `noperspective`, for a member of an interface block that has either
    Precision precision = Precision::None;
    std::optional<int> location{}; ///< these two are from its own layout qualifier
    int component = 0;
};

struct Struct {
    std::string name;
    std::string code; ///< its mangled name in generated code
    std::vector<Member> members;
};

/// The properties that the name of a sampler, texture or image type encodes.
struct SamplerType {
    /// In GLSL's names these are 1D, 2D, 3D, Cube, 2DRect and Buffer.
    enum class Shape { Line, Square, Volume, Cube, Rectangle, Buffer };

    Type::Base texel = Type::Base::Float;
    Shape shape = Shape::Square;
    bool array = false;
    bool shadow = false;
    bool multisample = false;
    bool image = false;

    /// How many components `textureSize` returns.
    [[nodiscard]] int dimensions() const;

    bool operator==(const SamplerType&) const = default;
};

/// Returns nothing for any other name, including Vulkan's bare `sampler`.
std::optional<SamplerType> samplerTypeNamed(std::string_view name);
std::string spell(const SamplerType& sampler);

std::optional<Type> builtInType(std::string_view name);

/// The type as a user would write it, for messages.
std::string spell(const Type& type);

/// The type or member as generated code writes it. An opaque type becomes an integer handle, so
/// that it can be assigned.
std::string codeOf(const Type& type);
std::string codeOf(const Member& member);

/// Whether GLSL 4.00 converts `from` to `to` implicitly. An unknown type converts to and from anything.
bool converts(const Type& from, const Type& to);

/// Whichever of the two types the other converts to, if either.
std::optional<Type> commonType(const Type& a, const Type& b);

/// The result type of a binary operator, or nothing if it does not accept these operands.
std::optional<Type> binaryResult(std::string_view symbol, const Type& a, const Type& b);

} // namespace shadelab::glsl
