#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

#include <optional>
#include <tuple>

namespace shadelab::render {

/// Screen-space ambient occlusion: a prepass of depths and normals, a horizon search, and a blur.
/// shaders/passes/ssao.frag describes the method. The result is kept until the camera or an object moves.
class SsaoPass {
public:
    AmbientOcclusion render(const Frame& frame, GpuResources& resources);

    /// Makes the next frame compute the occlusion again.
    void invalidate() { cached_.reset(); }

private:
    struct Occluder {
        std::weak_ptr<const TriangleMesh> mesh; ///< weak, so that the cache does not keep a closed model alive
        Index first;
        std::vector<Instance> instances;
        TextureMaps maps;
        bool drawsBackFaces;
        bool vertexAlpha;
        bool operator==(const Occluder& other) const {
            return mesh.lock() == other.mesh.lock() &&
                   std::tie(first, instances, maps, drawsBackFaces, vertexAlpha) ==
                       std::tie(other.first, other.instances, other.maps, other.drawsBackFaces, other.vertexAlpha);
        }
    };

    /// Everything that the result depends on.
    struct CacheKey {
        glm::ivec2 size;
        glm::dmat4 eyeFromWorld;
        glm::dmat4 clipFromEye;
        NormalMatrix normalMatrix;
        float radius;
        std::vector<Occluder> occluders;
        bool operator==(const CacheKey&) const = default;
    };

    static CacheKey cacheKeyOf(const Frame& frame, const glm::ivec2& size, float radius);
    void compute(DrawContext& context, const glm::ivec2& size);

    std::optional<CacheKey> cached_;
    std::optional<gl::Target> prepass_;
    std::optional<gl::Target> backFaces_;
    std::optional<gl::Target> noisy_;
    std::optional<gl::Target> blurred_;
};

} // namespace shadelab::render
