#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Ambient occlusion; shaders/passes/ssao.frag has the method.
class SsaoPass {
public:
    /// Finds how open each visible surface is, and tells the frame's variant to read that.
    void run(Frame& frame, DrawContext& context);

    /// The next frame will find it afresh. Else it is kept until the camera or an object moves.
    void forget() { found_.reset(); }

private:
    /// All that it hangs on.
    struct Occluder {
        std::weak_ptr<const TriangleMesh> owner;
        Index first;
        std::vector<Instance> instances;
        TextureMaps maps;
        bool drawsBackFaces;
        bool vertexAlpha;
        bool operator==(const Occluder& other) const {
            return owner.lock() == other.owner.lock() &&
                   std::tie(first, instances, maps, drawsBackFaces, vertexAlpha) ==
                       std::tie(other.first, other.instances, other.maps, other.drawsBackFaces, other.vertexAlpha);
        }
    };
    struct Arrangement {
        glm::ivec2 size;
        glm::dmat4 eyeFromWorld;
        glm::dmat4 clipFromEye;
        NormalMatrix normalMatrix;
        float radius;
        std::vector<Occluder> occluders;
        bool operator==(const Arrangement&) const = default;
    };

    void find(const Frame& frame, DrawContext& context, const glm::ivec2& size);

    std::optional<Arrangement> found_;
    std::optional<gl::Target> faces_;
    std::optional<gl::Target> backs_;
    std::optional<gl::Target> marched_;
    std::optional<gl::Target> blurred_;
};

} // namespace shadelab::render
