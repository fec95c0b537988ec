#pragma once

// What the Inputs tab shows of a user's program, apart from how it is drawn.

#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/schema/field.hpp>

namespace shadelab::viewer {

struct InputRow {
    program::Binding binding;
    std::string error{}; ///< why the scene's key for this input does not fit it; the binding is then the guess

    [[nodiscard]] bool isSetByUser() const { return binding.reason == program::Binding::Reason::Set || !error.empty(); }
    [[nodiscard]] bool needsAttention() const {
        return binding.reason == program::Binding::Reason::Missing || !error.empty();
    }
};

struct InputGroup {
    std::string title;
    std::string prefix{}; ///< of every name in it, if it is an array
    std::vector<InputRow> rows{};
};

/// The attributes, the plain uniforms, and then a group for each array. The rows point into the program.
std::vector<InputGroup> inputGroupsOf(const ShaderProgram& program, const Scene& scene);

/// Where a value starts: at the initialiser, or else at 0, which for a matrix is the identity.
std::vector<double> startingValueOf(const program::Input& input);

/// The fields that edit an input that has a value. Setting one writes the input's key in `scene`.
Fields valueFieldsOf(const program::Binding& binding, Scene& scene);

} // namespace shadelab::viewer
