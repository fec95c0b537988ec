#pragma once

#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Draws the lines that the scene's `View` asks for: edges, hard edges, normals and the grid.
class OverlayPass {
public:
    void draw(DrawContext& context);

private:
    enum class Kind { Edges, HardEdges, Normals };

    struct Lines {
        VertexArray vertices;
        std::size_t count = 0; ///< of vertices
    };

    static Lines linesOf(const Batch& batch, Kind kind);
    void drawOnMeshes(DrawContext& context, Kind kind, const glm::vec4& color);

    ResourceCache<TriangleMesh, Kind, Lines> lines_;
};

} // namespace shadelab::render
