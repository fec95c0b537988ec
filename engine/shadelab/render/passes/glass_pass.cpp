#include <shadelab/render/passes/glass_pass.hpp>

namespace shadelab::render {
namespace {

/// A texture of the normal and eye-space z of the batch's nearest front or back faces.
GLuint drawNormalsAndDepth(DrawContext& context, const Batch& batch, Faces faces, std::optional<gl::Target>& kept) {
    const gl::Target& target = gl::ensure(kept, {.size = context.frame().size, .colors = {GL_RGBA32F}, .depth = true});
    target.bind();
    gl::clear(glm::vec4{0});
    const Variant variant{.pass = PassKind::Depth, .glass = true};
    context.draw({.batch = &batch, .material = batch.material, .faces = faces, .variant = variant}, opaqueState);
    // A lens magnifies, so the normals are interpolated between pixels.
    gl::bindTexture(gl::scratchUnit, GL_TEXTURE_2D, target.color());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    return target.color();
}

/// Frosted glass blurs the scene by reading its mipmaps.
void setSceneFilters(GLuint sceneColor, bool frosted) {
    gl::bindTexture(gl::scratchUnit, GL_TEXTURE_2D, sceneColor);
    if (frosted) glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, frosted ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

/// Marching rays is expensive, so a depth prepass lets only the nearest surface be shaded. It returns the faces that
/// are worth shading. Back faces are seldom visible, and with MSAA llvmpipe shades even hidden fragments.
Faces drawDepthPrepass(DrawContext& context, const DrawCall& call) {
    constexpr gl::DrawState writeDepth{.depth = gl::Depth::TestAndWrite, .color = gl::Color::Masked};
    constexpr gl::DrawState testDepth{.depth = gl::Depth::Test, .color = gl::Color::Masked};
    context.draw(depthCallOf(context.frame(), *call.batch, Faces::Front), writeDepth);
    if (call.faces != Faces::Both) return Faces::Front;

    const DrawCall back = depthCallOf(context.frame(), *call.batch, Faces::Back);
    DrawCall query = back;
    query.losesDepthTies = true;
    const gl::Query coverage = gl::drawInQuery(GL_ANY_SAMPLES_PASSED, [&] { context.draw(query, testDepth); });
    if (!gl::coversAnySample(coverage)) return Faces::Front;
    context.draw(back, writeDepth);
    return Faces::Both;
}

} // namespace

void GlassPass::draw(DrawContext& context, DrawCall call, const gl::Target& target, bool isFirst) {
    const Frame& frame = context.frame();
    const Batch& batch = *call.batch;
    const gl::Target& scene = gl::ensure(scene_, {.size = frame.size, .colors = target.format().colors, .depth = true});
    target.copyTo(scene, isFirst ? GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT);
    const GLuint frontFaces = drawNormalsAndDepth(context, batch, Faces::Front, frontFaces_);
    const GLuint backFaces = drawNormalsAndDepth(context, batch, Faces::Back, backFaces_);
    setSceneFilters(scene.color(), batch.material->frost > 0);

    target.bind();
    call.faces = drawDepthPrepass(context, call);

    Bounds bounds;
    bounds.add(batch.geometry->bounds(), batch.instances[0].worldFromMesh);
    const gl::Program& program = context.use(call.variant, *batch.material);
    program.bindTexture("sceneColor", scene.color());
    program.bindTexture("sceneDepth", scene.depth());
    program.bindTexture("frontFaces", frontFaces);
    program.bindTexture("backFaces", backFaces);
    program.set("glassSize", static_cast<float>(2 * bounds.radius()));
    context.draw(call, {.depth = gl::Depth::LessEqual, .color = frame.blending()}, program);
}

} // namespace shadelab::render
