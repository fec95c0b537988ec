#pragma once

#include <nlohmann/json.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace shadelab {

/// Parses a JSON text, lets `edit` change the value, and rewrites only the parts of the text whose values have changed.
/// The rest keeps its order, spacing and spelling. New members and elements go last, laid out like their neighbours.
/// `edit` may remove members of objects, but no elements of arrays.
std::string editJson(std::string_view text, const std::function<void(nlohmann::json&)>& edit);

} // namespace shadelab
