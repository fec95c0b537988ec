#include <shadelab/core/fail.hpp>
#include <shadelab/io/gltf/json.hpp>

#include <cmath>

namespace shadelab::gltf {

const Json& member(const Json& object, std::string_view key) {
    static const Json absent;
    if (!object.is_object() && !object.is_null()) fail("what should hold '{}' is not an object", key);
    const auto found = object.find(key);
    return found == object.end() ? absent : *found;
}

const Json& extension(const Json& object, std::string_view name) {
    return member(member(object, "extensions"), name);
}

std::span<const Json> list(const Json& object, std::string_view key) {
    const Json& value = member(object, key);
    if (value.is_null()) return {};
    if (!value.is_array()) fail("'{}' must be a list", key);
    return value.get_ref<const Json::array_t&>();
}

std::vector<double> numbers(const Json& object, std::string_view key) {
    std::vector<double> values;
    for (const Json& item : list(object, key)) {
        if (!item.is_number()) fail("'{}' must hold only numbers", key);
        values.push_back(item.get<double>());
    }
    return values;
}

double number(const Json& object, std::string_view key, double fallback) {
    const Json& value = member(object, key);
    if (!value.is_null() && !value.is_number()) fail("'{}' must be a number", key);
    return value.is_null() ? fallback : value.get<double>();
}

bool flag(const Json& object, std::string_view key, bool fallback) {
    const Json& value = member(object, key);
    if (!value.is_null() && !value.is_boolean()) fail("'{}' must be true or false", key);
    return value.is_null() ? fallback : value.get<bool>();
}

std::string text(const Json& object, std::string_view key, std::string_view fallback) {
    const Json& value = member(object, key);
    if (!value.is_null() && !value.is_string()) fail("'{}' must be a text", key);
    return value.is_null() ? std::string{fallback} : value.get<std::string>();
}

std::size_t integer(const Json& object, std::string_view key, std::optional<std::size_t> fallback) {
    const Json& value = member(object, key);
    if (!value.is_null()) return asInteger(value, key);
    if (!fallback) fail("'{}' is missing", key);
    return *fallback;
}

std::size_t asInteger(const Json& value, std::string_view what) {
    constexpr double maxInteger = 0x1p40; // small enough that count * stride + offset cannot overflow
    const double given = value.is_number() ? value.get<double>() : -1;
    if (given < 0 || given > maxInteger || given != std::floor(given))
        fail("'{}' must be a whole number from 0 to 2^40", what);
    return static_cast<std::size_t>(given);
}

void requireLength(std::span<const double> values, std::size_t length, std::string_view key) {
    if (values.size() != length) fail("'{}' has {} numbers, not {}", key, values.size(), length);
}

} // namespace shadelab::gltf
