#pragma once

#include <shadelab/render/passes/glass_pass.hpp>

namespace shadelab::render {

/// The calls of the forward pass in the order in which they are drawn, from the queue `first` on.
std::vector<DrawCall> forwardDrawCalls(const Frame& frame, RenderQueue first);

/// Draws and lights batches in one step: the opaque ones, the ground, and then the transparent ones from back to front.
class ForwardPass {
public:
    /// `target` must be bound. Queues before `first` are left out, because the deferred pass has drawn them.
    void draw(DrawContext& context, const gl::Target& target, RenderQueue first);

private:
    GlassPass glass_;
};

} // namespace shadelab::render
