#pragma once

#include <shadelab/gl/draw.hpp>

#include <memory>

namespace shadelab::render {

struct Frame;
struct DrawCall;

/// A quicker way to the same pixels, which pays only on some drivers. It is all that the renderer knows of `software/`.
class Culler {
public:
    virtual ~Culler() = default;

    /// Draws the call, whose program and vertices are bound; or returns false, and leaves it to be drawn plainly.
    virtual bool draw(const Frame& frame, const DrawCall& call, const gl::DrawState& state) = 0;
};

/// For the current context's driver. Null on a GPU.
std::unique_ptr<Culler> cullerForDriver();

} // namespace shadelab::render
