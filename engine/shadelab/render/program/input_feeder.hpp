#pragma once

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/program/compiled_program.hpp>

#include <map>

namespace shadelab::render {

/// One instance of a batch. A user's program knows nothing of our instancing, so each is a draw of its own.
struct ProgramDraw {
    DrawCall call;
    Instance instance;
};

/// All that the frame's program draws, in order: everything but the ground.
std::vector<ProgramDraw> programDrawsOf(const Frame& frame);

/// Textures of one texel, which stand in for the maps that a material lacks.
class ConstantTextures {
public:
    /// A shadow sampler's texture passes every comparison.
    GLuint get(const glsl::Type& sampler, const glm::vec4& color);
    /// Forgets them all if there are many, as there are after a colour's slider has been dragged.
    void beginFrame();

private:
    std::map<std::pair<std::string, std::array<float, 4>>, gl::Texture> textures_;
};

/// Makes a user's program current, and gives it the value of every input.
class InputFeeder {
public:
    /// All three must outlive it, and no other program may be used meanwhile.
    InputFeeder(DrawContext& context, const CompiledProgram& compiled, ConstantTextures& textures);

    InputFeeder(const InputFeeder&) = delete;
    InputFeeder& operator=(const InputFeeder&) = delete;

    /// Binds the mesh, and feeds the inputs that depend on the material or the model matrix.
    const GpuMesh& bind(const ProgramDraw& draw);

    /// Binds and draws. The call supplies the state's face culling and winding.
    void draw(const ProgramDraw& draw, const gl::DrawState& state);

private:
    void setMaterial(const Material& material, const Mesh& mesh);
    void feedSources(program::SourceRate rate);
    void feedValue(std::size_t input, std::span<const double> components);
    void feedMap(std::size_t input, std::size_t role);
    void bindConstant(std::size_t input, const glm::vec4& color);
    [[nodiscard]] glm::vec4 colorOfMissingMap(std::size_t role) const;
    [[nodiscard]] bool takesDiffuseColor() const;

    DrawContext& context_;
    const CompiledProgram& compiled_;
    ConstantTextures& textures_;
    const program::Bindings& bindings_;
    program::SourceContext sources_;
    Material material_;                          ///< without the maps that cannot be drawn on the current mesh
    std::pair<const Material*, bool> current_{}; ///< the material that it was made from, and whether the mesh has UVs
};

} // namespace shadelab::render
