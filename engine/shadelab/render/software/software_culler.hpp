#pragma once

#include <shadelab/gl/handles.hpp>
#include <shadelab/render/culler.hpp>
#include <shadelab/render/software/occlusion_culler.hpp>

namespace shadelab::render {

/// Gives a software driver only those triangles of a dense, opaque mesh that may be visible.
class SoftwareCuller : public Culler {
public:
    bool draw(const Frame& frame, const DrawCall& call, const gl::DrawState& state) override;

    /// How many triangles it has culled so far.
    [[nodiscard]] std::size_t culled() const { return culled_; }

private:
    OcclusionCuller culler_;
    gl::Buffer visible_;
    std::size_t culled_ = 0;
};

} // namespace shadelab::render
