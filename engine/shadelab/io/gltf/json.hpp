#pragma once

// Members of glTF's JSON. One that is absent gives its default; one of the wrong type throws, and names itself.

#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

#include <optional>
#include <span>

namespace shadelab::gltf {

using Json = nlohmann::json;

/// A null value if it is absent, so that lookups can be chained.
const Json& member(const Json& object, std::string_view key);
const Json& extension(const Json& object, std::string_view name);

std::span<const Json> list(const Json& object, std::string_view key);
std::vector<double> numbers(const Json& object, std::string_view key);
double number(const Json& object, std::string_view key, double usual);
bool flag(const Json& object, std::string_view key, bool usual = false);
std::string text(const Json& object, std::string_view key, std::string_view usual = {});

/// An index, a count or an offset. With no default it must be there.
std::size_t whole(const Json& object, std::string_view key, std::optional<std::size_t> usual = {});
std::size_t asWhole(const Json& value, std::string_view what);

void requireLength(std::span<const double> values, std::size_t length, std::string_view key);

template <glm::length_t Length>
glm::vec<Length, double> vector(const Json& object, std::string_view key, glm::vec<Length, double> usual) {
    if (member(object, key).is_null()) return usual;
    const std::vector<double> values = numbers(object, key);
    requireLength(values, Length, key);
    for (glm::length_t i = 0; i < Length; ++i) usual[i] = values[static_cast<std::size_t>(i)];
    return usual;
}

} // namespace shadelab::gltf
