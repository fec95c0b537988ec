#include <shadelab/gl/driver.hpp>
#include <shadelab/render/draw_call.hpp>
#include <shadelab/render/software/software_culler.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

bool isWorthCulling(const Frame& frame, const DrawCall& call) {
    const Batch& batch = *call.batch;
    const bool fillsThePicture = call.variant.pass == PassKind::Forward || call.variant.pass == PassKind::GBuffer;
    const bool hides =
        batch.hasPolygons() && batch.queue == RenderQueue::Opaque && call.faces != Faces::Back && !call.variant.cutout;
    // SoftwareCuller projects all of the mesh's vertices, and clears a depth for each of the picture's pixels.
    const bool dense = batch.range.count > batch.triangles->positions.size() / 4 &&
                       batch.range.count > static_cast<Index>(frame.size.x * frame.size.y / 32);
    return fillsThePicture && hides && dense && batch.instances.size() == 1 &&
           meshLayoutFor(frame, call) == MeshLayout{};
}

} // namespace

bool SoftwareCuller::draw(const Frame& frame, const DrawCall& call, const gl::DrawState& state) {
    if (!isWorthCulling(frame, call)) return false;
    const Batch& batch = *call.batch;
    Raster raster{frame.viewpoint.eyeFromWorld * batch.instances[0].worldFromMesh,
                  frame.block.clipFromEye,
                  frame.size,
                  {},
                  call.faces == Faces::Front};
    for (GLuint i = 0; i < static_cast<GLuint>(gl::integer(GL_SAMPLES)); ++i)
        glGetMultisamplefv(GL_SAMPLE_POSITION, i, &raster.samples.emplace_back().x);
    if (raster.samples.empty()) raster.samples = {{0.5F, 0.5F}};
    const auto& visible =
        culler_.visible(batch.triangles->positions, batch.geometry->bounds(),
                        std::span{batch.triangles->triangles}.subspan(batch.range.first, batch.range.count), raster);
    gl::upload(visible_, GL_ELEMENT_ARRAY_BUFFER, visible, GL_STREAM_DRAW);
    culled_ += batch.range.count - visible.size();
    // llvmpipe sorts all that it is given into tiles before it fills any. In portions the two overlap, in less memory.
    // A portion must still span many tiles, or one core waits while another fills the only crowded one.
    const std::size_t most = 8192 * std::min<std::size_t>(raster.samples.size() + 1, 5);
    const std::size_t portion = std::clamp(visible.size() / 10, most / 4, most);
    std::array<GLsync, 2> underWay{}; // sorting would else run far ahead, and each portion holds megabytes
    for (std::size_t first = 0; first < visible.size(); first += portion) {
        GLsync& oldest = underWay.at(first / portion % underWay.size());
        if (oldest != nullptr) glClientWaitSync(oldest, 0, ~GLuint64{0});
        glDeleteSync(oldest);
        gl::drawTriangles(state, first, std::min(portion, visible.size() - first));
        oldest = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        glFlush();
    }
    for (GLsync fence : underWay) glDeleteSync(fence);
    return true;
}

} // namespace shadelab::render
