#pragma once

// Every draw and clear goes through here, and sets all the state that it depends on. So none is affected by what an
// earlier one left behind, or by an exception between the two.

#include <glm/glm.hpp>

#include <functional>

namespace shadelab::gl {

enum class Depth {
    Ignore,
    Test,
    TestAndWrite,
    Match, ///< passes where an earlier draw of the same triangles laid its depth down
};

enum class Stencil { Ignore, Replace, Equal };
enum class Faces { Both, Front, Back };

enum class Color {
    Replace,
    Blend, ///< by the fragment's alpha; the target's own alpha stays
    Cover, ///< the same, but the alphas combine too
    Keep,
};

struct DrawState {
    Depth depth = Depth::Ignore;
    Color color = Color::Replace;
    Stencil stencil = Stencil::Ignore;
    int reference = 0; ///< what the stencil is replaced by, or must equal
    Faces faces = Faces::Both;
    bool clockwise = false; ///< how a front face winds
    float slopeBias = 0;    ///< depth is pushed back by its change over this many pixels,
    float constantBias = 0; ///< and by this many of its smallest steps

    float pointSize = 1;

    [[nodiscard]] constexpr DrawState withReference(int number) const {
        DrawState state = *this;
        state.reference = number;
        return state;
    }
};

/// These draw from the vertex array that is bound, with the program in use. `first` and `count` are in triangles.
void drawTriangles(const DrawState& state, std::size_t first, std::size_t count, std::size_t instances = 1);
/// The same for indices that come in ones or twos: `corners` is 1 for points and 2 for lines.
void drawPrimitives(const DrawState& state, std::size_t corners, std::size_t first, std::size_t count,
                    std::size_t instances);
void drawLines(const DrawState& state, std::size_t vertices, std::size_t instances = 1);

/// Runs the program in use, which has `fullscreenVertexShader`, once for each pixel of the viewport.
void drawFullscreenTriangle(const DrawState& state = {});

/// Whether any sample of these draws passes the depth test. It waits for them.
bool coversAnySample(const std::function<void()>& draws);

/// These clear the framebuffer that is bound. The first clears its depth and stencil too.
void clear(const glm::vec4& color);
void clearDepthAndStencil();
void clearWords();

/// Lets all of a framebuffer be written, as a copy between two needs.
void allowAllWrites();

} // namespace shadelab::gl
