#pragma once

#include <shadelab/scene/schema/field.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace shadelab {

/// A uniform of a custom reflection that becomes a slider and a scene key.
struct ReflectionParameter {
    std::string name;
    std::string help;
    FieldKind kind = FieldKind::Real; ///< or Color for a vec3, or Flag for a bool
    glm::dvec3 initial{0};
    double min = 0;
    double max = 1;
};

/// A user's own reflection function.
struct CustomReflection {
    std::filesystem::path file;
    std::string glsl;
    std::vector<ReflectionParameter> parameters;
    std::vector<std::filesystem::path> includes{}; ///< every path that was tried for an include, found or not
};

} // namespace shadelab
