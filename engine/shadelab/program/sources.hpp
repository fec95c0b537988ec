#pragma once

// The table of sources: all that the scene can feed to an input of a user's program.

#include <shadelab/program/inputs.hpp>
#include <shadelab/scene/placement.hpp>

namespace shadelab::program {

/// A light as a program is given it: in the program's space, and with values that divide by no zero.
struct FedLight {
    Light light;
    double positionW = 1; ///< 0 for a directional light, whose position is then the direction towards it
    int typeCode = 0;
    glm::dvec3 halfVector{0, 0, 1}; ///< for a viewer at infinity, as the fixed pipeline has it
};

/// Everything that sources are computed from. The material and the model matrix change from draw to draw.
struct SourceContext {
    const Scene* scene = nullptr;
    Viewpoint viewpoint{};
    glm::ivec2 resolution{1};
    glm::dvec3 ambient{0};
    double emission = 1;              ///< 0 while the view hides the emission
    std::vector<FedLight> lights{};   ///< the scene's, and then a black one that stands for every other number
    std::array<int, 3> lightCounts{}; ///< the filled slots of each kind, in the order of `LightType`
    const Material* material = nullptr;
    glm::dmat4 worldFromModel{1};
    glm::dmat4 worldFromLights{1};       ///< from the space that `lights` are in
    std::vector<std::string> warnings{}; ///< about lights that the program cannot be given faithfully
};

/// What a source yields, which decides the types of input that it can feed.
enum class SourceType { Attribute, Scalar, Size, Vector, Color, Matrix, Map, ShadowMap };

/// How often a source's value changes within a frame.
enum class SourceRate { Frame, Material, Instance };

/// Any source's value. A scalar or a vector is in the first column.
using SourceValue = glm::dmat4;

struct SourceRow {
    std::string name; ///< with `N` in place of a light's number
    SourceType type = SourceType::Scalar;
    SourceRate rate = SourceRate::Frame;
    std::function<SourceValue(const SourceContext&, const FedLight&)> value{}; ///< null for an attribute or a map
    std::size_t mapRole = 0;                                                   ///< for a map, an index into `mapRoles`
};

std::span<const SourceRow> sourceTable();

/// A row of the table, for one light if it describes a light.
struct Source {
    /// A suffix of the name: `.mean` makes a colour a scalar, `.transpose` transposes a matrix, and `.in_model` gives a
    /// position or a direction in the space of the object that is being drawn.
    enum class Suffix { None, Mean, Transpose, InModel };

    const SourceRow* row = nullptr;
    std::optional<std::size_t> light{};
    Suffix suffix = Suffix::None;

    [[nodiscard]] std::string name() const;
    [[nodiscard]] SourceType type() const { return suffix == Suffix::Mean ? SourceType::Scalar : row->type; }
    [[nodiscard]] SourceRate rate() const { return suffix == Suffix::InModel ? SourceRate::Instance : row->rate; }
    [[nodiscard]] bool canFeed(const Input& input) const;
    [[nodiscard]] SourceValue value(const SourceContext& context) const;
};

/// Parses a name such as `light.2.position`. `N` is accepted for a light's number only if `slotLight` gives one.
/// Throws an InputError that suggests a similar name.
Source parseSource(std::string_view name, std::optional<std::size_t> slotLight = {});

/// The names of the sources that can feed the input, in a scene with this many lights.
std::vector<std::string> sourcesFor(const Input& input, std::size_t lightCount);

/// "a colour", "a matrix" and so on, for messages.
std::string_view describe(SourceType type);

} // namespace shadelab::program
