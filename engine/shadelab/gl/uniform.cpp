#include <shadelab/gl/handles.hpp>
#include <shadelab/gl/uniform.hpp>

#include <algorithm>
#include <array>
#include <limits>

namespace shadelab::gl {
namespace {

/// Converting a double that is out of range is undefined, so it is clamped first.
template <class Component>
std::array<Component, 16> convertedTo(std::span<const double> components) {
    using Limits = std::numeric_limits<Component>;
    std::array<Component, 16> converted{};
    std::ranges::transform(components, converted.begin(), [](double component) {
        return static_cast<Component>(std::clamp<double>(component, Limits::lowest(), Limits::max()));
    });
    return converted;
}

void setMatrixUniform(int location, const glsl::Type& type, std::span<const double> components) {
    const auto shape = static_cast<std::size_t>(3 * (type.columns - 2) + type.rows - 2);
    if (type.base == glsl::Type::Base::Double) {
        const std::array setters{glUniformMatrix2dv,   glUniformMatrix2x3dv, glUniformMatrix2x4dv,
                                 glUniformMatrix3x2dv, glUniformMatrix3dv,   glUniformMatrix3x4dv,
                                 glUniformMatrix4x2dv, glUniformMatrix4x3dv, glUniformMatrix4dv};
        setters.at(shape)(location, 1, GL_FALSE, components.data());
        return;
    }
    const std::array setters{glUniformMatrix2fv,   glUniformMatrix2x3fv, glUniformMatrix2x4fv,
                             glUniformMatrix3x2fv, glUniformMatrix3fv,   glUniformMatrix3x4fv,
                             glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv};
    setters.at(shape)(location, 1, GL_FALSE, convertedTo<GLfloat>(components).data());
}

} // namespace

void setUniform(int location, const glsl::Type& type, std::span<const double> components) {
    if (location < 0) return;
    if (type.isMatrix()) return setMatrixUniform(location, type, components);
    const auto shape = static_cast<std::size_t>(type.rows - 1);
    switch (type.base) {
    case glsl::Type::Base::Int:
        return std::array{glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv}.at(shape)(
            location, 1, convertedTo<GLint>(components).data());
    case glsl::Type::Base::Uint:
        return std::array{glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv}.at(shape)(
            location, 1, convertedTo<GLuint>(components).data());
    case glsl::Type::Base::Double:
        return std::array{glUniform1dv, glUniform2dv, glUniform3dv, glUniform4dv}.at(shape)(location, 1,
                                                                                            components.data());
    default: // a bool takes a float too
        return std::array{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv}.at(shape)(
            location, 1, convertedTo<GLfloat>(components).data());
    }
}

} // namespace shadelab::gl
