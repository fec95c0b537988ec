#pragma once

#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// The lines that `View` asks for: edges, hard edges, normals and the grid.
class OverlayPass {
public:
    void run(const Frame& frame, DrawContext& context);

private:
    enum class Kind { Edges, HardEdges, Normals };

    struct Lines {
        VertexArray vertices;
        std::size_t count = 0;
    };

    static Lines linesOf(const Batch& batch, Kind kind);
    void drawOnMeshes(const Frame& frame, DrawContext& context, Kind kind, const glm::vec4& color);
    static void drawGrid(const Frame& frame, DrawContext& context);

    ResourceCache<TriangleMesh, Kind, Lines> lines_;
};

} // namespace shadelab::render
