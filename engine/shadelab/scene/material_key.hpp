#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

/// The parts of a key such as `material.gold.kd`.
struct MaterialKey {
    std::optional<std::string> material; ///< unquoted; absent for `*`, which stands for every material
    std::string field;
};

/// Returns nothing if the key is not of the form `material.NAME.FIELD`.
std::optional<MaterialKey> splitMaterialKey(std::string_view key);

} // namespace shadelab
