#pragma once

#include <shadelab/gl/placeholder_textures.hpp>
#include <shadelab/render/culler.hpp>
#include <shadelab/render/gpu_mesh.hpp>
#include <shadelab/render/program_cache.hpp>
#include <shadelab/render/resource_cache.hpp>
#include <shadelab/scene/texture.hpp>

#include <array>

namespace shadelab::render {

/// The OpenGL objects that all passes share and that outlive a frame.
struct GpuResources {
    /// Frees what is no longer needed. This is the only place where these caches evict anything.
    void beginFrame() {
        programs.beginFrame();
        meshes.dropExpired();
        textures.dropExpired();
    }

    ProgramCache programs;
    ResourceCache<TriangleMesh, MeshLayout, GpuMesh> meshes;
    ResourceCache<Texture, bool, gl::Texture> textures; ///< the format says whether the texture is decoded from sRGB
    std::array<gl::Sampler, mapRoles.size()> samplers;  ///< one for each map, since two maps may share a texture
    gl::PlaceholderTextures placeholders;
    std::unique_ptr<Culler> culler = cullerForDriver(); ///< null on a GPU

    gl::Buffer frameBlock;
    gl::Buffer lightsBlock;
    gl::Buffer materialBlock;
    gl::Buffer shadowsBlock;
    gl::Buffer environmentBlock;
    gl::Buffer ssaoBlock;
    gl::Buffer instanceAttributes;

    std::size_t drawCalls = 0; ///< how many meshes have been drawn so far
};

} // namespace shadelab::render
