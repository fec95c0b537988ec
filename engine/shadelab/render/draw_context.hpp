#pragma once

#include <shadelab/gl/draw.hpp>
#include <shadelab/render/culler.hpp>
#include <shadelab/render/frame.hpp>
#include <shadelab/render/gpu_mesh.hpp>
#include <shadelab/render/program_cache.hpp>
#include <shadelab/render/resource_cache.hpp>

namespace shadelab::render {

using gl::Faces;

/// For what hides all that is behind it.
inline constexpr gl::DrawState solid{.depth = gl::Depth::TestAndWrite};

/// One draw call's worth of a batch.
struct DrawCall {
    const Batch* batch;
    const Material* material;
    Faces faces;
    Variant variant;
    bool flipsNormals = false;   ///< its normals are reversed, because it shows back faces only
    bool losesDepthTies = false; ///< it loses a tie in depth
};

/// One call, or back faces and then front faces where those need another material or must be seen through.
std::vector<DrawCall> drawCallsOf(const Frame& frame, const Batch& batch);

/// How the call needs its mesh laid out.
MeshLayout meshLayoutFor(const Frame& frame, const DrawCall& call);

/// What every pass draws with: the caches of programs, meshes and textures, and the uniform buffers.
class DrawContext {
public:
    /// Uploads what holds for the whole frame.
    void begin(const Frame& frame);

    void setFrameBlock(const FrameBlock& block) const { gl::uploadBlock(frameBuffer_, FrameBinding, block); }
    void setSurroundings(const EnvironmentBlock& block) const {
        gl::uploadBlock(surroundingsBuffer_, EnvironmentBinding, block);
    }
    void setShadows(const ShadowsBlock& block) const { gl::uploadBlock(shadowsBuffer_, ShadowsBinding, block); }
    void setLights(const LightsBlock& block) const { gl::uploadBlock(lightsBuffer_, LightsBinding, block); }

    /// Puts the variant in use with a material's numbers and maps, and the scene's custom parameters.
    const gl::Program& use(const Scene& scene, const Variant& variant, const Material& material);

    /// Draws a call with the program that `use` gave for it, from the frame's eye or another.
    /// The call completes the state with its faces and their winding.
    void draw(const Frame& frame, const DrawCall& call, gl::DrawState state, const gl::Program& program,
              const glm::dmat4& eyeFromWorld);
    void paint(const Frame& frame, const DrawCall& call, const gl::DrawState& state);

    /// Hands the instances' matrices to the program, for the vertex array that is bound.
    void place(const gl::Program& program, std::span<const Instance> instances, const glm::dmat4& eyeFromWorld,
               NormalMatrix normals) const;

    [[nodiscard]] std::size_t draws() const { return draws_; }

    std::unique_ptr<Culler> culler = cullerForDriver();
    ProgramCache programs;
    ResourceCache<TriangleMesh, MeshLayout, GpuMesh> meshes;
    ResourceCache<Texture, bool, gl::Texture> textures; ///< the layout is whether it is decoded from sRGB
    std::map<const Material*, GLuint> lobes;            ///< the tables of the frame's materials, under a sky

private:
    void bindMaps(const Material& material, bool srgb);

    std::array<gl::Sampler, mapRoles.size()> samplers_; ///< two maps may read one texture in different ways
    gl::Buffer frameBuffer_;
    gl::Buffer surroundingsBuffer_;
    gl::Buffer lightsBuffer_;
    gl::Buffer shadowsBuffer_;
    gl::Buffer surfaceBuffer_;
    gl::Buffer instanceBuffer_;
    std::size_t draws_ = 0;
};

/// The matrix that a scene's settings give for normals.
glm::dmat3 eyeFromMeshNormal(const glm::dmat4& eyeFromMesh, NormalMatrix choice);

} // namespace shadelab::render
