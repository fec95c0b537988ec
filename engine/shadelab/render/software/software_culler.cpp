#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_call.hpp>
#include <shadelab/render/software/software_culler.hpp>

#include <algorithm>
#include <array>

namespace shadelab::render {
namespace {

bool isWorthCulling(const Frame& frame, const DrawCall& call) {
    const Batch& batch = *call.batch;
    const bool isMainView = call.variant.pass == PassKind::Forward || call.variant.pass == PassKind::GBuffer;
    const bool occludes =
        batch.hasPolygons() && batch.queue == RenderQueue::Opaque && call.faces != Faces::Back && !call.variant.cutout;
    // Culling projects all of the mesh's vertices and clears a whole depth buffer, so the call needs many triangles
    // in proportion to both.
    constexpr std::size_t maxVerticesPerTriangle = 4;
    constexpr int maxPixelsPerTriangle = 32;
    const bool dense = batch.range.count > batch.triangles->positions.size() / maxVerticesPerTriangle &&
                       batch.range.count > static_cast<Index>(frame.size.x * frame.size.y / maxPixelsPerTriangle);
    return isMainView && occludes && dense && batch.instances.size() == 1 && meshLayoutFor(frame, call) == MeshLayout{};
}

// llvmpipe bins all of a draw's triangles into tiles before it shades any tile. Drawing in chunks lets the two overlap,
// and takes less memory. A chunk must still span many tiles, or one core waits while another shades the only busy one.
void drawInChunks(const gl::DrawState& state, std::size_t triangles, std::size_t samples) {
    constexpr std::size_t chunksPerDraw = 10;
    constexpr std::size_t trianglesPerStep = 8192; // more samples keep more of the small triangles, so chunks grow too
    constexpr std::size_t maxSteps = 5;
    const std::size_t maxChunk = trianglesPerStep * std::min(samples + 1, maxSteps);
    const std::size_t chunk = std::clamp(triangles / chunksPerDraw, maxChunk / 4, maxChunk);
    std::array<GLsync, 2> inFlight{}; // binning would otherwise run far ahead, and each chunk holds megabytes
    for (std::size_t first = 0; first < triangles; first += chunk) {
        GLsync& oldest = inFlight.at(first / chunk % inFlight.size());
        if (oldest != nullptr) glClientWaitSync(oldest, 0, ~GLuint64{0});
        glDeleteSync(oldest);
        gl::drawTriangles(state, first, std::min(chunk, triangles - first));
        oldest = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        glFlush();
    }
    for (GLsync fence : inFlight) glDeleteSync(fence);
}

} // namespace

bool SoftwareCuller::draw(const Frame& frame, const DrawCall& call, const gl::DrawState& state) {
    if (!isWorthCulling(frame, call)) return false;
    const Batch& batch = *call.batch;
    const Raster raster{.eyeFromMesh = frame.viewpoint.eyeFromWorld * batch.instances[0].worldFromMesh,
                        .clipFromEye = frame.block.clipFromEye,
                        .size = frame.size,
                        .samples = gl::samplePositions(),
                        .frontOnly = call.faces == Faces::Front};
    const auto& visible =
        culler_.visible(batch.triangles->positions, batch.geometry->bounds(),
                        std::span{batch.triangles->triangles}.subspan(batch.range.first, batch.range.count), raster);
    gl::upload(visible_, GL_ELEMENT_ARRAY_BUFFER, visible, GL_STREAM_DRAW);
    culled_ += batch.range.count - visible.size();
    drawInChunks(state, visible.size(), raster.samples.size());
    return true;
}

} // namespace shadelab::render
