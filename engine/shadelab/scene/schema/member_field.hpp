#pragma once

// Builds a Field that reads and writes a member of a struct, for the table in fields.cpp.

#include <shadelab/core/paths.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <algorithm>

namespace shadelab::member_field {

using Names = std::vector<std::string>;

// `pack` converts a member to a Value, and `unpack` converts it back. `names` holds an enumeration's names.
template <class T>
Value pack(const T& member, const Names& names) {
    if constexpr (std::is_enum_v<T>)
        return static_cast<std::size_t>(member) < names.size() ? names[static_cast<std::size_t>(member)]
                                                               : std::to_string(static_cast<int>(member));
    else if constexpr (std::is_same_v<T, int>)
        return static_cast<double>(member);
    else if constexpr (std::is_same_v<T, glm::dvec3>)
        return std::vector{member.x, member.y, member.z};
    else if constexpr (std::is_same_v<T, glm::ivec2>)
        return std::vector{double(member.x), double(member.y)};
    else if constexpr (std::is_same_v<T, std::filesystem::path>)
        return genericText(member);
    else
        return member;
}

template <class T>
Value pack(const std::optional<T>& member, const Names& names) {
    return member ? pack(*member, names) : Value{};
}

template <class T>
void unpack(T& member, const Value& value, const Names& names) {
    const auto number = [&](std::size_t i) { return std::get<std::vector<double>>(value)[i]; };
    if constexpr (std::is_enum_v<T>)
        member = static_cast<T>(std::ranges::find(names, std::get<std::string>(value)) - names.begin());
    else if constexpr (std::is_same_v<T, int>)
        member = static_cast<int>(std::get<double>(value));
    else if constexpr (std::is_same_v<T, glm::dvec3>)
        member = {number(0), number(1), number(2)};
    else if constexpr (std::is_same_v<T, glm::ivec2>)
        member = {number(0), number(1)};
    else if constexpr (std::is_same_v<T, std::filesystem::path>)
        member = std::get<std::string>(value);
    else
        member = std::get<T>(value);
}

template <class T>
void unpack(std::optional<T>& member, const Value& value, const Names& names) {
    member.reset();
    if (!std::holds_alternative<std::monostate>(value)) unpack(member.emplace(), value, names);
}

template <class T>
constexpr bool isOptional = false;
template <class T>
constexpr bool isOptional<std::optional<T>> = true;

template <class T>
Field field(FieldKind kind, const char* name, T& member, const char* help, Range range = {}, Slider slider = {},
            const Names& names = {}) {
    return {.name = name,
            .help = help,
            .kind = kind,
            .range = range,
            .slider = slider,
            .choices = names,
            .optional = isOptional<T>,
            .get = [&member, names] { return pack(member, names); },
            .store = [&member, names](const Value& value) { unpack(member, value, names); }};
}

/// `names` are in the order of the enumeration.
template <class T>
Field choice(const char* name, T& member, const Names& names, const char* help) {
    return field(FieldKind::Choice, name, member, help, {}, {}, names);
}

} // namespace shadelab::member_field
