#pragma once

// Joins a program's guesses with a scene's `input` keys and its lights.

#include <shadelab/program/shader_program.hpp>
#include <shadelab/program/sources.hpp>

#include <map>

namespace shadelab::program {

/// What one input is fed with.
struct Binding {
    /// How the source or the value was chosen. `Missing` leaves the input at 0, or a matrix at the identity.
    enum class Reason { Set, Guessed, Initialiser, Missing };

    const Input* input = nullptr;
    Reason reason = Reason::Missing;
    std::optional<Source> source{};
    /// If it has no source, its components in column-major order. A sampler has the four of the colour that it reads.
    std::vector<double> value{};

    /// Whether its source is this row of the table, such as `light.N.position`.
    [[nodiscard]] bool isFrom(std::string_view row) const { return source && source->row->name == row; }
};

struct Bindings {
    std::vector<Binding> inputs;                  ///< in the order of the program's inputs
    std::map<std::size_t, LightSlot> slotOfLight; ///< for each of the scene's lights that the program is given
    std::vector<std::size_t> lightsWithoutSlot;   ///< the other lights that are on
    std::array<int, 3> lightCounts{};             ///< the filled slots of each kind, in the order of `LightType`

    /// Whether any input's source is this row of the table.
    [[nodiscard]] bool feeds(std::string_view row) const;
};

/// The program that the scene's render settings name. Throws an InputError if it is not loaded.
const std::shared_ptr<const ShaderProgram>& programOf(const Scene& scene);

/// The result points into the program. Throws an InputError if an `input` key gives an input something that does not
/// fit its type.
Bindings bindInputs(const ShaderProgram& program, const Scene& scene);

/// Calls `bindInputs` for the scene and each of its panes that draws a program, only to have it throw.
void checkInputs(const Scene& scene);

} // namespace shadelab::program
