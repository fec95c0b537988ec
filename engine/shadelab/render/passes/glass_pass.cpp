#include <shadelab/render/passes/glass_pass.hpp>

namespace shadelab::render {
namespace {

GLuint drawLayer(const Frame& frame, const Batch& batch, DrawContext& context, Faces faces,
                 std::optional<gl::Target>& kept) {
    const gl::Target& layer = gl::ensure(kept, {.size = frame.size, .colors = {GL_RGBA32F}, .depth = true});
    layer.bind();
    gl::clear(glm::vec4{0});
    context.paint(frame, {&batch, batch.material, faces, {.pass = PassKind::Depth, .glass = true}}, solid);
    // A lens magnifies, so normals are blended between pixels.
    gl::bindTexture(FirstPassUnit, GL_TEXTURE_2D, layer.color());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    return layer.color();
}

} // namespace

void GlassPass::run(const Frame& frame, const Batch& batch, DrawContext& context, const gl::Target& picture,
                    bool first) {
    const gl::Target& behind =
        gl::ensure(behind_, {.size = frame.size, .colors = picture.format().colors, .depth = true});
    picture.copyTo(behind, first ? GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT);
    const GLuint front = drawLayer(frame, batch, context, Faces::Front, frontLayer_);
    const GLuint back = drawLayer(frame, batch, context, Faces::Back, backLayer_);

    gl::bindTexture(FirstPassUnit, GL_TEXTURE_2D, behind.color());
    const bool frosted = batch.material->frost > 0;
    if (frosted) glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, frosted ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);

    picture.bind();
    DrawCall call = drawCallsOf(frame, batch).front();
    // Following a ray is dear, so depth is laid down first and only the nearest surface is shaded. Back faces seldom
    // show, and are then left out whole: with several samples llvmpipe shades even what is hidden.
    const auto layDepth = [&](Faces faces, gl::Depth depth) {
        context.paint(frame,
                      {&batch, batch.material, faces, depthVariant(call.variant), false, depth == gl::Depth::Test},
                      {.depth = depth, .color = gl::Color::Keep});
    };
    layDepth(Faces::Front, gl::Depth::TestAndWrite);
    const bool backShows =
        call.faces == Faces::Both && gl::coversAnySample([&] { layDepth(Faces::Back, gl::Depth::Test); });
    if (backShows) layDepth(Faces::Back, gl::Depth::TestAndWrite);
    call.faces = backShows ? Faces::Both : Faces::Front;

    const gl::Program& program = context.use(frame.scene, call.variant, *batch.material);
    int unit = FirstPassUnit;
    for (const auto& [sampler, texture] : {std::pair{"sceneColor", behind.color()},
                                           {"sceneDepth", behind.depth()},
                                           {"frontFaces", front},
                                           {"backFaces", back}}) {
        gl::bindTexture(unit, GL_TEXTURE_2D, texture);
        program.set(sampler, unit++);
    }
    Bounds bounds;
    bounds.add(batch.geometry->bounds(), batch.instances[0].worldFromMesh);
    program.set("glassSize", static_cast<float>(2 * bounds.radius()));
    context.draw(frame, call, {.depth = gl::Depth::Match, .color = frame.blending()}, program,
                 frame.viewpoint.eyeFromWorld);
}

} // namespace shadelab::render
