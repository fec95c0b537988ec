#pragma once

#include <shadelab/check/specimens.hpp>
#include <shadelab/render/pipeline.hpp>

namespace shadelab::check {

/// Directions to the light. None lies along an axis, where even a sound shader may divide zero by zero.
inline constexpr glm::dvec3 fromUpperLeft{-0.55, 0.47, 0.69};
inline constexpr glm::dvec3 fromLowerRight{0.88, -0.36, 0.31};
inline constexpr glm::dvec3 fromCamera{0.04, 0.03, 1};
inline constexpr glm::dvec3 fromBehind{0.05, 0.02, -1};

/// From the centre of the specimen. It is near, so that a mistake in a position shows.
inline constexpr double lightDistance = 2;

/// One picture of a specimen under one light. By default model, world and eye space coincide, so a mistake about spaces
/// has no effect. A law changes only what it is about, and so one mistake breaks one law.
struct Shot {
    Specimen specimen;
    glm::dmat4 worldFromModel{1};
    glm::dmat4 worldFromEye{1};         ///< moves the camera and the light together
    glm::dvec3 toLight = fromUpperLeft; ///< from `specimenCenter`, in eye space
    double brightness = 1;              ///< scales the light's colours
    bool specular = true;               ///< false makes the specular colour black, if the program takes one
    bool aimedAway = false;             ///< turns a spot light's back on the specimen
    double shininess = 40;
    double fov = 27;          ///< in degrees; the ball just fits
    int side = 96;            ///< in pixels
    double lightRetreat = 0;  ///< how much farther than `lightDistance` the light is
    double cameraRetreat = 0; ///< how far the camera alone is moved back along its line of sight

    [[nodiscard]] Shot litFrom(const glm::dvec3& direction) const;
    [[nodiscard]] Shot withBrightness(double factor) const;
    /// The same view of the specimen, with `transform` in the model matrix and its inverse in the vertices.
    [[nodiscard]] Shot throughModelMatrix(const glm::dmat4& transform) const;
    /// Only the point at the centre of the view, as a single pixel.
    [[nodiscard]] Shot centerOnly() const;
};

/// Whether the program drew the pixel, with a finite colour.
bool isMeasurable(const glm::vec4& pixel);

/// Which of a program's lights is tried.
struct TriedLight {
    LightType kind = LightType::Point;
    std::size_t number = 0; ///< among the program's lights of that kind; those before it are black
};

/// Draws a program under one light, and knows what the program lets us vary. Copies share the pipeline.
class Rig {
public:
    /// Of the scene, only the program, its `input` keys and its light space are used. It draws a few pictures, and so
    /// throws an InputError if the program does not compile.
    Rig(render::Pipeline& pipeline, const Scene& scene, const TriedLight& light, Specimen ball);

    /// The program's own output, with nothing clamped. Alpha is the coverage.
    [[nodiscard]] FloatImage draw(const Shot& shot) const;
    /// The shot with as little of the light as the program allows. What is left, such as a rim, is not judged.
    [[nodiscard]] FloatImage drawUnlit(const Shot& shot) const;
    [[nodiscard]] render::ShaderValues valuesAt(const Shot& shot, const glm::ivec2& pixel) const;

    [[nodiscard]] Rig withInput(const std::string& name, std::vector<double> value) const;
    [[nodiscard]] Rig withLightSpace(ProgramLightSpace space) const;

    [[nodiscard]] Shot ball() const { return {.specimen = ball_}; }
    [[nodiscard]] const TriedLight& light() const { return light_; }
    [[nodiscard]] const ShaderProgram& program() const { return *program::programOf(scene_); }
    [[nodiscard]] const program::Landmarks& landmarks() const { return program().landmarks; }
    [[nodiscard]] const program::Bindings& bindings() const { return bindings_; }
    [[nodiscard]] bool choosesLightSpace() const { return scene_.render.lightSpace == ProgramLightSpace::Auto; }
    [[nodiscard]] ProgramLightSpace lightSpace() const;

    /// Whether the program has an input for the light's position or direction.
    [[nodiscard]] bool takesLightPlace() const;
    /// These three are measured: whether the picture changes with the light's place, with its colour, and with the
    /// surface's orientation or the light's place.
    [[nodiscard]] bool canMoveLight() const { return canMoveLight_; }
    [[nodiscard]] bool canDimLight() const { return canDimLight_; }
    [[nodiscard]] bool isLit() const { return isLit_; }
    /// Whether the vertex shader leaves the specimen about where it is. If not, the light's angles are unknown.
    [[nodiscard]] bool keepsShape() const { return keepsShape_; }

private:
    [[nodiscard]] Scene sceneOf(const Shot& shot) const;
    [[nodiscard]] Light lightOf(const Shot& shot) const;
    [[nodiscard]] bool feedsAny(std::initializer_list<std::string_view> rows) const;
    [[nodiscard]] bool followsOrientation() const;
    void measureResponse();

    render::Pipeline* pipeline_;
    Scene scene_;
    TriedLight light_;
    Specimen ball_;
    program::Bindings bindings_;
    double exposure_ = 0.7; ///< the light's colour at a brightness of 1; it is lowered until the picture does not clip
    bool canMoveLight_ = false;
    bool canDimLight_ = false;
    bool isLit_ = false;
    bool keepsShape_ = false;
};

} // namespace shadelab::check
