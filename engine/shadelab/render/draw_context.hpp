#pragma once

#include <shadelab/render/draw_call.hpp>
#include <shadelab/render/gpu_resources.hpp>
#include <shadelab/render/lighting_inputs.hpp>

#include <span>

namespace shadelab::render {

/// The state for opaque geometry.
inline constexpr gl::DrawState opaqueState{.depth = gl::Depth::TestAndWrite};

/// What a pass draws with. Constructing one uploads every uniform block of the frame, and `use` binds every texture
/// that a material needs, so a pass depends on nothing that an earlier one left bound. All contexts share the
/// resources' uniform buffers, so only the most recently constructed one may be used.
class DrawContext {
public:
    /// The resources and the frame must outlive it. A pass that lights nothing needs no lighting inputs.
    DrawContext(GpuResources& resources, const Frame& frame, LightingInputs lighting = {});

    [[nodiscard]] const Frame& frame() const { return frame_; }

    /// Draws from another viewpoint than the frame's camera. The lights stay in the camera's eye space.
    void setView(const glm::dmat4& eyeFromWorld, const glm::mat4& clipFromEye);
    void setFrameBlock(const FrameBlock& block) const;
    void setLights(const LightsBlock& block) const;

    /// Makes current a program that reads no material.
    const gl::Program& use(const Variant& variant);
    /// Makes current a program, and gives it the material, the lighting inputs and a custom reflection's parameters.
    const gl::Program& use(const Variant& variant, const Material& material);

    /// The same for a rewritten copy of the variant's program.
    void use(const gl::Program& program, const Variant& variant, const Material& material);

    /// The call supplies the state's face culling and winding.
    void draw(const DrawCall& call, const gl::DrawState& state);
    /// The same for a pass that sets uniforms of its own on the program that `use` returned for this call.
    void draw(const DrawCall& call, const gl::DrawState& state, const gl::Program& program);

    /// The steps of `draw`, for a pass that issues the draw itself. `bind` binds the mesh and sets the uniforms of our
    /// vertex shaders. `bindIndexedMesh` only binds the mesh, and makes sure of its index buffer.
    GpuMesh& bind(const DrawCall& call, const gl::Program& program);
    const GpuMesh& bindIndexedMesh(const DrawCall& call);
    [[nodiscard]] gl::DrawState stateFor(const DrawCall& call, gl::DrawState state) const;

    struct SampledMap {
        GLuint texture;
        GLuint sampler;
    };

    /// One of the material's maps, which must have a texture. `role` is an index into `mapRoles`.
    SampledMap sampledMap(const Material& material, std::size_t role);

    /// Gives the instances' matrices to the program, as uniforms or as attributes of the bound vertex array.
    void setInstances(const gl::Program& program, std::span<const Instance> instances, NormalMatrix normals) const;

private:
    GpuMesh& meshOf(const DrawCall& call);
    void makeCurrent(const gl::Program& program);
    void bindMaps(const gl::Program& program, const Material& material);
    void bindLighting(const gl::Program& program, const Variant& variant, const Material& material) const;

    GpuResources& resources_;
    const Frame& frame_;
    LightingInputs lighting_;
    glm::dmat4 eyeFromWorld_;
};

/// The normal matrix that `render.normal_matrix` chooses.
glm::dmat3 eyeFromMeshNormal(const glm::dmat4& eyeFromMesh, NormalMatrix choice);

} // namespace shadelab::render
