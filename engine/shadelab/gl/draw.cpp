#include <shadelab/gl/draw.hpp>

#include <array>

namespace shadelab::gl {
namespace {

void setEnabled(GLenum feature, bool enabled) {
    if (enabled) {
        glEnable(feature);
    } else {
        glDisable(feature);
    }
}

// Drivers skip redundant state changes, and a shadow copy of our own would go stale whenever Dear ImGui draws.
void apply(const DrawState& state) {
    setEnabled(GL_DEPTH_TEST, state.depth != Depth::Ignore);
    glDepthFunc(state.depth == Depth::LessEqual ? GL_LEQUAL : GL_LESS);
    glDepthMask(state.depth == Depth::TestAndWrite ? GL_TRUE : GL_FALSE);

    const GLboolean writesColor = state.color == Color::Masked ? GL_FALSE : GL_TRUE;
    glColorMask(writesColor, writesColor, writesColor, writesColor);
    setEnabled(GL_BLEND, state.color == Color::Blend || state.color == Color::Over);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, state.color == Color::Over ? GL_ONE : GL_ZERO,
                        state.color == Color::Over ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE);

    setEnabled(GL_STENCIL_TEST, state.stencil != Stencil::Ignore);
    glStencilFunc(state.stencil == Stencil::Equal ? GL_EQUAL : GL_ALWAYS, state.reference, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, state.stencil == Stencil::Replace ? GL_REPLACE : GL_KEEP);
    glStencilMask(0xFF);

    setEnabled(GL_CULL_FACE, state.faces != Faces::Both);
    glCullFace(state.faces == Faces::Back ? GL_FRONT : GL_BACK);
    glFrontFace(state.clockwise ? GL_CW : GL_CCW);

    setEnabled(GL_POLYGON_OFFSET_FILL, state.slopeBias != 0 || state.constantBias != 0);
    glPolygonOffset(state.slopeBias, state.constantBias);

    glPointSize(state.pointSize);
    glDisable(GL_SCISSOR_TEST);
    glDisable(GL_DITHER);
}

} // namespace

void drawTriangles(const DrawState& state, std::size_t first, std::size_t count, std::size_t instances) {
    drawPrimitives(state, 3, first, count, instances);
}

void drawPrimitives(const DrawState& state, std::size_t corners, std::size_t first, std::size_t count,
                    std::size_t instances) {
    constexpr std::array<GLenum, 3> modes{GL_POINTS, GL_LINES, GL_TRIANGLES};
    apply(state);
    glDrawElementsInstanced(modes.at(corners - 1), static_cast<GLsizei>(corners * count), GL_UNSIGNED_INT,
                            byteOffset(corners * first * sizeof(GLuint)), static_cast<GLsizei>(instances));
}

void drawLines(const DrawState& state, std::size_t vertices, std::size_t instances) {
    apply(state);
    glDrawArraysInstanced(GL_LINES, 0, static_cast<GLsizei>(vertices), static_cast<GLsizei>(instances));
}

void drawFullscreenTriangle(const DrawState& state) {
    const VertexArray empty; // the core profile draws nothing without one
    glBindVertexArray(empty.name());
    apply(state);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

Query drawInQuery(GLenum target, const std::function<void()>& draws) {
    Query query;
    glBeginQuery(target, query.name());
    try {
        draws();
    } catch (...) {
        glEndQuery(target);
        throw;
    }
    glEndQuery(target);
    return query;
}

bool coversAnySample(const Query& query) {
    GLuint any = 0;
    glGetQueryObjectuiv(query.name(), GL_QUERY_RESULT, &any);
    return any != 0;
}

void allowAllWrites() {
    apply({.depth = Depth::TestAndWrite});
}

void clear(const glm::vec4& color) {
    allowAllWrites();
    glClearColor(color.r, color.g, color.b, color.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void clearDepthAndStencil() {
    allowAllWrites();
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void clearUnsigned(std::size_t attachment) {
    allowAllWrites();
    constexpr std::array<GLuint, 4> zeroes{};
    glClearBufferuiv(GL_COLOR, static_cast<GLint>(attachment), zeroes.data());
}

} // namespace shadelab::gl
