#pragma once

#include <shadelab/render/painter.hpp>

namespace shadelab::render {

/// The lines that `View` asks for: edges, hard edges, normals and the grid.
class OverlayPass {
public:
    void run(const Frame& frame, Painter& painter);

private:
    enum class Kind { Edges, HardEdges, Normals };

    struct Lines {
        VertexData vertices;
        std::size_t count = 0;
    };

    static Lines linesOf(const Batch& batch, Kind kind);
    void drawOnMeshes(const Frame& frame, Painter& painter, Kind kind, const glm::vec4& color);
    static void drawGrid(const Frame& frame, Painter& painter);

    ResourceCache<TriangleMesh, Kind, Lines> lines_;
};

} // namespace shadelab::render
