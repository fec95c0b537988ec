#pragma once

#include <shadelab/gl/draw.hpp>

#include <memory>

namespace shadelab::render {

struct Frame;
struct Stroke;

/// A quicker way to the same pixels, which pays only on some drivers. It is all that the renderer knows of `software/`.
class Shortcut {
public:
    virtual ~Shortcut() = default;

    /// Draws the stroke, whose program and vertices are bound; or returns false, and leaves it to be drawn plainly.
    virtual bool draw(const Frame& frame, const Stroke& stroke, const gl::DrawState& state) = 0;
};

/// For the current context's driver. Null on a GPU.
std::unique_ptr<Shortcut> shortcutForDriver();

} // namespace shadelab::render
