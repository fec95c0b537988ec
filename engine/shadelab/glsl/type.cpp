#include <shadelab/glsl/type.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

using Base = Type::Base;

struct ScalarName {
    Base base;
    std::string_view name;
    std::string_view prefix;
};

constexpr std::array<ScalarName, 5> scalarNames{{{Base::Bool, "bool", "b"},
                                                 {Base::Int, "int", "i"},
                                                 {Base::Uint, "uint", "u"},
                                                 {Base::Float, "float", ""},
                                                 {Base::Double, "double", "d"}}};

constexpr std::array<std::string_view, 6> shapeNames{"1D", "2D", "3D", "Cube", "2DRect", "Buffer"};

const ScalarName& namesOf(Base base) {
    return *std::ranges::find(scalarNames, base, &ScalarName::base);
}

bool takePrefix(std::string_view& text, std::string_view prefix) {
    const bool there = text.starts_with(prefix);
    if (there) text.remove_prefix(prefix.size());
    return there;
}

std::optional<Type> plainTypeNamed(std::string_view name, const ScalarName& scalar) {
    if (name == scalar.name) return Type{scalar.base};
    const auto isCount = [](char c) { return c >= '2' && c <= '4'; };
    if (!takePrefix(name, scalar.prefix) || name.size() < 4 || !isCount(name[3])) return std::nullopt;
    const int first = name[3] - '0';
    if (name.size() == 4 && name.starts_with("vec")) return Type{scalar.base, first};
    if (!name.starts_with("mat") || scalar.base < Base::Float) return std::nullopt;
    if (name.size() == 4) return Type{scalar.base, first, first};
    if (name.size() == 6 && name[4] == 'x' && isCount(name[5])) return Type{scalar.base, name[5] - '0', first};
    return std::nullopt;
}

bool isForeignName(std::string_view name) {
    constexpr std::array<std::string_view, 7> stems{"int64_t",   "uint64_t", "i64vec", "u64vec",
                                                    "float16_t", "f16vec",   "f16mat"};
    return std::ranges::any_of(stems, [&](std::string_view stem) { return name.starts_with(stem); });
}

std::string withLengths(std::string name, const Type& type) {
    for (const int length : type.lengths) name += fmt::format("[{}]", length);
    return name;
}

std::optional<Type> productOf(const Type& a, const Type& b, Base base) {
    if (!a.isMatrix()) return a.rows == b.rows ? std::optional{Type{base, b.columns}} : std::nullopt;
    return a.columns == b.rows ? std::optional{Type{base, a.rows, b.columns}} : std::nullopt;
}

std::optional<Type> arithmeticResult(std::string_view symbol, const Type& a, const Type& b) {
    const bool needsIntegers = symbol.find_first_of("%&|^<>") == 0;
    if (!a.isNumeric() || !b.isNumeric() || (needsIntegers && !(a.isInteger() && b.isInteger()))) return std::nullopt;
    if (symbol == "<<" || symbol == ">>") return b.isScalar() || a.rows == b.rows ? std::optional{a} : std::nullopt;
    const Base base = std::max(a.base, b.base);
    if (a.isScalar() || b.isScalar()) return (a.isScalar() ? b : a).withBase(base);
    if (symbol == "*" && (a.isMatrix() || b.isMatrix())) return productOf(a, b, base);
    return commonType(a, b);
}

} // namespace

Type Type::element() const {
    if (!isArray()) return {base, columns > 1 ? rows : 1};
    Type inner = *this;
    inner.lengths.erase(inner.lengths.begin());
    return inner;
}

int Type::length() const {
    if (isArray()) return lengths[0];
    return columns > 1 ? columns : rows;
}

std::size_t Type::components() const {
    auto count = static_cast<std::size_t>(rows) * static_cast<std::size_t>(columns);
    if (structure != nullptr) {
        count = 0;
        for (const Member& member : structure->members) count += member.type.components();
    }
    for (const int length : lengths) count *= static_cast<std::size_t>(length);
    return count;
}

int Type::locations() const {
    int count = columns;
    if (structure != nullptr) {
        count = 0;
        for (const Member& member : structure->members) count += member.type.locations();
    }
    for (const int length : lengths) count *= length;
    return count;
}

bool Type::holds(Base wanted) const {
    const auto memberHolds = [&](const Member& member) { return member.type.holds(wanted); };
    return base == wanted || (structure != nullptr && std::ranges::any_of(structure->members, memberHolds));
}

bool Type::operator==(const Type& other) const {
    const bool sameStruct = structure == other.structure || (structure != nullptr && other.structure != nullptr &&
                                                             structure->code == other.structure->code);
    return base == other.base && rows == other.rows && columns == other.columns && sameStruct && name == other.name &&
           lengths == other.lengths;
}

int SamplerType::dimensions() const {
    constexpr std::array counts{1, 2, 3, 2, 2, 1};
    return counts.at(static_cast<std::size_t>(shape)) + (array ? 1 : 0);
}

std::optional<SamplerType> samplerTypeNamed(std::string_view name) {
    SamplerType sampler;
    if (name == "samplerExternalOES") return sampler;
    if (!name.starts_with("image") && takePrefix(name, "i")) sampler.texel = Base::Int;
    if (sampler.texel == Base::Float && takePrefix(name, "u")) sampler.texel = Base::Uint;
    if (name == "subpassInput" || name == "subpassInputMS") return sampler;
    sampler.image = takePrefix(name, "image");
    if (!sampler.image && !takePrefix(name, "sampler") && !takePrefix(name, "texture")) return std::nullopt;
    std::size_t shape = shapeNames.size(); // search backwards, since "2DRect" starts with "2D"
    while (shape > 0 && !takePrefix(name, shapeNames.at(shape - 1))) --shape;
    if (shape == 0) return std::nullopt;
    sampler.shape = static_cast<SamplerType::Shape>(shape - 1);
    sampler.multisample = takePrefix(name, "MS");
    sampler.array = takePrefix(name, "Array");
    sampler.shadow = takePrefix(name, "Shadow");
    return name.empty() ? std::optional{sampler} : std::nullopt;
}

std::string spell(const SamplerType& sampler) {
    return fmt::format("{}{}{}{}{}{}", namesOf(sampler.texel).prefix, sampler.image ? "image" : "sampler",
                       shapeNames.at(static_cast<std::size_t>(sampler.shape)), sampler.multisample ? "MS" : "",
                       sampler.array ? "Array" : "", sampler.shadow ? "Shadow" : "");
}

std::optional<Type> builtInType(std::string_view name) {
    if (name == "void") return Type{Base::Void};
    if (name == "atomic_uint") return Type{Base::Uint}; // with a single invocation, nothing needs to be atomic
    for (const ScalarName& scalar : scalarNames) {
        if (auto type = plainTypeNamed(name, scalar)) return type;
    }
    if (name == "sampler" || name == "samplerShadow" || samplerTypeNamed(name))
        return Type{.base = Base::Opaque, .name = std::string{name}};
    if (isForeignName(name)) return Type{.base = Base::Foreign, .name = std::string{name}};
    return std::nullopt;
}

std::string spell(const Type& type) {
    if (type.base == Base::Unknown) return "a value of an unknown type";
    if (type.base == Base::Void) return "void";
    if (type.base >= Base::Struct)
        return withLengths(type.structure != nullptr ? type.structure->name : type.name, type);
    const ScalarName& scalar = namesOf(type.base);
    std::string name{scalar.name};
    if (type.rows > 1) name = fmt::format("{}vec{}", scalar.prefix, type.rows);
    if (type.columns > 1) name = fmt::format("{}mat{}", scalar.prefix, type.columns);
    if (type.columns > 1 && type.columns != type.rows) name += fmt::format("x{}", type.rows);
    return withLengths(name, type);
}

std::string_view spell(Precision precision) {
    constexpr std::array<std::string_view, 4> qualifiers{"", "lowp", "mediump", "highp"};
    return qualifiers.at(static_cast<std::size_t>(precision));
}

std::string codeOf(const Type& type) {
    if (type.base == Base::Void) return "bool"; // so that a call can be an operand of the comma operator
    if (type.base == Base::Opaque) return withLengths("ivec4", type);
    return type.structure != nullptr ? withLengths(type.structure->code, type) : spell(type);
}

std::string codeOf(const Member& member) {
    return "sl0N" + member.name;
}

bool converts(const Type& from, const Type& to) {
    if (from == to || !from.isKnown() || !to.isKnown()) return true;
    if (from.isOpaque() && to.isOpaque()) return false;
    return from.isNumeric() && to.isNumeric() && from.base < to.base && from.withBase(to.base) == to;
}

std::optional<Type> commonType(const Type& a, const Type& b) {
    if (!a.isKnown() || !b.isKnown()) return a == b ? a : Type{};
    if (converts(a, b)) return b;
    return converts(b, a) ? std::optional{a} : std::nullopt;
}

std::optional<Type> binaryResult(std::string_view symbol, const Type& a, const Type& b) {
    const Type boolean{Base::Bool};
    const auto booleanIf = [&](bool holds) {
        return holds || !a.isKnown() || !b.isKnown() ? std::optional{boolean} : std::nullopt;
    };
    if (symbol == "&&" || symbol == "||" || symbol == "^^") return booleanIf(a == boolean && b == boolean);
    if (symbol == "==" || symbol == "!=")
        return booleanIf(commonType(a, b) && a.base != Base::Void && !a.holds(Base::Opaque));
    if (symbol == "<" || symbol == ">" || symbol == "<=" || symbol == ">=")
        return booleanIf(a.isScalar() && b.isScalar() && a.isNumeric() && b.isNumeric());
    return a.isKnown() && b.isKnown() ? arithmeticResult(symbol, a, b) : Type{};
}

} // namespace shadelab::glsl
