#include <shadelab/render/passes/ssao_pass.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::render {
namespace {

void drawOccluders(const Frame& frame, DrawContext& context, Faces faces, const gl::Target& layer) {
    constexpr gl::DrawState marking{.depth = gl::Depth::TestAndWrite, .stencil = gl::Stencil::Replace, .reference = 1};
    layer.bind();
    gl::clear(glm::vec4{0});
    for (const Batch& batch : frame.batches) {
        const bool isGround = batch.queue == RenderQueue::Ground;
        if (batch.queue > RenderQueue::Ground || !batch.hasPolygons() || (isGround && faces == Faces::Back)) continue;
        Variant variant = depthVariant(frame.variantFor(batch, *batch.material));
        variant.pass = PassKind::SsaoPrepass;
        context.paint(
            frame,
            {&batch, batch.material, faces == Faces::Both && !batch.drawsBackFaces() ? Faces::Front : faces, variant},
            marking);
    }
}

} // namespace

void SsaoPass::run(Frame& frame, DrawContext& context) {
    if (!frame.scene.render.occlusion || frame.bounds.empty() || frame.variant.shading == Shading::Unlit) return;
    // It reaches past the picture, so that an occluder still counts for a while after it has left.
    constexpr double reach = 1.2;
    const double share = frame.size.x * frame.size.y > 400'000 ? 0.5 : 1; // occlusion changes slowly
    const glm::ivec2 size = glm::ceil(glm::dvec2{frame.size} * share * reach);
    frame.surroundings.occlusionFromEye =
        glm::scale(glm::dmat4{1}, {1 / reach, 1 / reach, 1}) * frame.viewpoint.clipFromEye;
    frame.surroundings.occlusionRadius = static_cast<float>(occlusionRadiusOf(frame.scene.render, frame.bounds));
    context.setSurroundings(frame.surroundings);

    Arrangement now{size,
                    frame.viewpoint.eyeFromWorld,
                    frame.viewpoint.clipFromEye,
                    frame.scene.render.normalMatrix,
                    frame.surroundings.occlusionRadius,
                    {}};
    for (const Batch& batch : frame.batches) {
        if (batch.queue <= RenderQueue::Ground)
            now.occluders.push_back({batch.triangles, batch.range.first, batch.instances, batch.material->maps,
                                     batch.drawsBackFaces(), frame.variantFor(batch, *batch.material).vertexAlpha});
    }
    if (found_ != now) {
        found_.reset();
        find(frame, context, size);
        found_ = std::move(now);
    }
    gl::bindTexture(AmbientOcclusionUnit, GL_TEXTURE_2D, blurred_.value().color());
    frame.variant.ssao = true;
}

void SsaoPass::find(const Frame& frame, DrawContext& context, const glm::ivec2& size) {
    FrameBlock block = frame.block;
    block.clipFromEye = frame.surroundings.occlusionFromEye;
    const gl::Target& faces = gl::ensure(faces_, {.size = size, .colors = {GL_RGBA32F, GL_RGBA32F}, .depth = true});
    const gl::Target& backs = gl::ensure(backs_, {.size = size, .colors = {GL_RGBA32F}, .depth = true});
    context.setFrameBlock(block);
    drawOccluders(frame, context, Faces::Both, faces);
    drawOccluders(frame, context, Faces::Back, backs);
    context.setFrameBlock(frame.block);

    const auto filter = [&](PassKind pass, const char* sampler, const gl::Target& source,
                            std::optional<gl::Target>& kept) -> const gl::Target& {
        const gl::Target& result = gl::ensure(kept, {.size = size, .colors = {GL_RG32F}, .depth = true});
        result.bind();
        gl::clear({1, 1e30F, 0, 0});
        faces.copyTo(result, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        result.bind();
        const gl::Program& program = context.programs.use({.pass = pass});
        gl::bindTexture(FirstPassUnit, GL_TEXTURE_2D, faces.color());
        gl::bindTexture(FirstPassUnit + 1, GL_TEXTURE_2D, source.color());
        gl::bindTexture(FirstPassUnit + 2, GL_TEXTURE_2D, faces.color(1));
        program.set("shadingNormals", FirstPassUnit + 2);
        program.set("faceNormalsAndDepth", int{FirstPassUnit});
        program.set(sampler, FirstPassUnit + 1);
        gl::drawFullscreenTriangle({.stencil = gl::Stencil::Equal, .reference = 1});
        return result;
    };
    const gl::Target& marched = filter(PassKind::Ssao, "backFaceDepth", backs, marched_);
    filter(PassKind::SsaoBlur, "noisyOcclusion", marched, blurred_);
}

} // namespace shadelab::render
