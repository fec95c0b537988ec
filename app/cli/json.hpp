#pragma once

#include <fmt/format.h>
#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

#include <optional>

namespace shadelab::cli {

using Json = nlohmann::ordered_json;

inline Json toJson(const glm::dvec3& v) {
    return {v.x, v.y, v.z};
}

inline Json toJson(const std::optional<double>& value) {
    return value ? Json(*value) : Json(nullptr);
}

/// A file's name need not be UTF-8; JSON must be.
inline void printJson(const Json& object) {
    fmt::print("{}\n", object.dump(2, ' ', false, Json::error_handler_t::replace));
}

} // namespace shadelab::cli
