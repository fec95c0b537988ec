#pragma once

#include <shadelab/program/guess/flow_graph.hpp>
#include <shadelab/program/guess/words.hpp>
#include <shadelab/program/shader_program.hpp>

namespace shadelab::program::guess {

/// The spaces of the pipeline, in their order.
enum class Space { Model, World, Eye, Clip, Unknown };

/// What a matrix does.
struct Transform {
    Space from = Space::Unknown;
    Space to = Space::Unknown;
    bool isForNormals = false;
    bool isTransposed = false; ///< it is fed transposed, since the shader multiplies row vectors by it
};

/// The inputs whose names differ only in their array indices. They share one guess.
struct Symbol {
    const Input* first = nullptr;
    std::vector<std::size_t> inputs{};
    Words own{};     ///< of the variable or the member itself
    Words context{}; ///< of the variables, structs and blocks that hold it, the outermost first
    Words all{};     ///< both of those
    bool isLive = false;

    std::optional<InputSetting> guess{};
    Transform transform{};       ///< for a matrix
    bool isInModelSpace = false; ///< for a position or a direction

    [[nodiscard]] const glsl::Type& type() const { return first->type; }
    [[nodiscard]] bool isInArray() const { return first->name.find('[') != std::string::npos; }
    [[nodiscard]] bool isBuiltIn() const { return first->name.starts_with("gl_"); }
    /// Whether it is a `vec3` or a `vec4`.
    [[nodiscard]] bool isVector() const { return type().isFloatingPoint() && !type().isMatrix() && type().rows > 2; }
    [[nodiscard]] bool isFloat() const { return type().isFloatingPoint() && type().isScalar(); }
    [[nodiscard]] bool isOpenUniform() const { return !guess && !first->isAttribute; }
    /// Whether its name, or that of what holds it, speaks of a light.
    [[nodiscard]] bool isOfLight() const { return all.match("light|directional|spot"); }

    /// The guessed row of the table of sources, without a suffix. It is empty if the guess is a value or is missing.
    [[nodiscard]] std::string_view source() const;
    /// Whether the source has a light's number in its name.
    [[nodiscard]] bool needsSlot() const { return source().find(".N.") != std::string_view::npos; }

    /// Takes a source's name, or numbers with commas between them, as the guess, if that fits its type. A float takes
    /// the mean of a colour. Numbers are only a harmless default, so they do not replace an initialiser.
    bool offer(std::string_view text);
};

/// A source or a value for the names whose words match a pattern.
struct NameRule {
    std::string_view pattern;
    std::string_view guess;
};

/// Offers the guess of each rule that matches `words`, until one is taken.
bool applyFirstRule(Symbol& symbol, const Words& words, std::span<const NameRule> rules);

/// What the steps of guessing share.
struct Evidence {
    const ShaderProgram* program = nullptr;
    FlowGraph graph;
    std::vector<Symbol> symbols{};
    std::vector<std::size_t> symbolOfInput{};
    std::vector<bool> isInputLive{};
    std::vector<std::string> warnings{}; ///< about mistakes that come to light while guessing

    /// The index of the symbol that a node reads, if it is an input or an element of an array of inputs.
    [[nodiscard]] std::optional<std::size_t> symbolAt(const Node& node) const;
    /// Whether any symbol has this source.
    [[nodiscard]] bool feeds(std::string_view source) const;
    /// The same evidence, for the program in which a symbol has this value.
    [[nodiscard]] Evidence assuming(std::size_t symbol, double value) const;
};

Evidence evidenceOf(const ShaderProgram& program, FlowGraph graph);

} // namespace shadelab::program::guess
