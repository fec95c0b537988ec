#pragma once

#include <shadelab/gl/draw.hpp>

#include <memory>

namespace shadelab::render {

struct Frame;
struct DrawCall;

/// Draws a call without the triangles that cannot be seen, and gives exactly the same pixels. That pays only on a
/// software driver. This interface is all that the renderer knows of `software/`.
class Culler {
public:
    virtual ~Culler() = default;

    /// The call's program and vertex array must be bound. If it returns false, it has drawn nothing.
    virtual bool draw(const Frame& frame, const DrawCall& call, const gl::DrawState& state) = 0;
};

/// The culler for the current driver, or null on a GPU.
std::unique_ptr<Culler> cullerForDriver();

} // namespace shadelab::render
