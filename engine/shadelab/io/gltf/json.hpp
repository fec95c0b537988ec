#pragma once

// Typed access to the members of glTF's JSON objects. An absent member gives the fallback value. A member of the wrong
// type throws an error that names its key.

#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

#include <optional>
#include <span>

namespace shadelab::gltf {

using Json = nlohmann::json;

/// Returns a null value if the member is absent, so that lookups can be chained.
const Json& member(const Json& object, std::string_view key);
const Json& extension(const Json& object, std::string_view name);

std::span<const Json> list(const Json& object, std::string_view key);
std::vector<double> numbers(const Json& object, std::string_view key);
double number(const Json& object, std::string_view key, double fallback);
bool flag(const Json& object, std::string_view key, bool fallback = false);
std::string text(const Json& object, std::string_view key, std::string_view fallback = {});

/// A non-negative integer: an index, a count or an offset. Without a fallback, the member is required.
std::size_t integer(const Json& object, std::string_view key, std::optional<std::size_t> fallback = {});
std::size_t asInteger(const Json& value, std::string_view what);

void requireLength(std::span<const double> values, std::size_t length, std::string_view key);

template <glm::length_t Length>
glm::vec<Length, double> vector(const Json& object, std::string_view key, glm::vec<Length, double> fallback) {
    if (member(object, key).is_null()) return fallback;
    const std::vector<double> values = numbers(object, key);
    requireLength(values, Length, key);
    for (glm::length_t i = 0; i < Length; ++i) fallback[i] = values[static_cast<std::size_t>(i)];
    return fallback;
}

} // namespace shadelab::gltf
