#pragma once

// Every draw and clear goes through here, and sets all the fixed-function state that it depends on, so none is
// affected by what an earlier one left behind.

#include <shadelab/gl/handles.hpp>

#include <glm/glm.hpp>

#include <functional>

namespace shadelab::gl {

enum class Depth {
    Ignore,
    Test,
    TestAndWrite,
    LessEqual, ///< with no write, for shading after a depth prepass
};

enum class Stencil { Ignore, Replace, Equal };
enum class Faces { Both, Front, Back };

enum class Color {
    Replace,
    Blend,  ///< alpha blending that leaves the target's alpha unchanged
    Over,   ///< alpha blending that also accumulates alpha: the "over" operator
    Masked, ///< no colour is written
};

struct DrawState {
    Depth depth = Depth::Ignore;
    Color color = Color::Replace;
    Stencil stencil = Stencil::Ignore;
    int reference = 0; ///< the stencil reference value
    Faces faces = Faces::Both;
    bool clockwise = false; ///< the winding of front faces
    float slopeBias = 0;    ///< glPolygonOffset's factor
    float constantBias = 0; ///< glPolygonOffset's units

    float pointSize = 1;
};

/// These draw from the vertex array that is bound, with the program in use. `first` and `count` are in triangles.
void drawTriangles(const DrawState& state, std::size_t first, std::size_t count, std::size_t instances = 1);
/// The same for any indexed primitive: `corners` is 1 for points, 2 for lines and 3 for triangles.
void drawPrimitives(const DrawState& state, std::size_t corners, std::size_t first, std::size_t count,
                    std::size_t instances);
void drawLines(const DrawState& state, std::size_t vertices, std::size_t instances = 1);

/// Runs the program in use, which has `fullscreenVertexShader`, once for each pixel of the viewport.
void drawFullscreenTriangle(const DrawState& state = {});

/// Makes these draws within a query, such as `GL_ANY_SAMPLES_PASSED`, and does not wait for them.
Query drawInQuery(GLenum target, const std::function<void()>& draws);
/// Whether any sample of an occlusion query's draws passed the depth test. This waits for the result.
bool coversAnySample(const Query& query);

/// These clear the framebuffer that is bound. The first clears its depth and stencil too.
void clear(const glm::vec4& color);
void clearDepthAndStencil();
void clearUnsigned(std::size_t attachment = 0);

/// Resets the write masks and the scissor test, which a blit obeys.
void allowAllWrites();

} // namespace shadelab::gl
