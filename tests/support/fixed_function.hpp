#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab::tests {

/// Draws a scene of plain meshes with the driver's own glLight pipeline and matrix stack, and none of the renderer.
/// A compatibility context must be current, and the scene's camera must leave nothing open.
class FixedFunction {
public:
    explicit FixedFunction(Scene scene);
    FixedFunction(const FixedFunction&) = delete;
    FixedFunction& operator=(const FixedFunction&) = delete;
    ~FixedFunction();

    /// Into the framebuffer that is bound.
    void draw() const;

private:
    Scene scene_;
    std::vector<unsigned> buffers_; ///< positions, normals and triangles of each object
};

} // namespace shadelab::tests
