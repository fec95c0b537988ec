#include <shadelab/render/passes/gbuffer.hpp>
#include <shadelab/render/passes/pick_pass.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <cmath>

namespace shadelab::render {
namespace {

/// Picking looks through a surface with less opacity than this. The ground fades out, and counts for as long as it can
/// change a pixel by half a level of 255.
constexpr float minPickedOpacity = 0.05F;
constexpr float minPickedGroundOpacity = 0.002F;

/// shaders/passes/pick.frag splits a primitive's index in two, since a float holds only 24 bits.
constexpr unsigned primitiveLowBits = 12;

/// Returns the calls in the order of the numbers that they wrote.
std::vector<DrawCall> drawPickPass(DrawContext& context) {
    std::vector<DrawCall> calls;
    for (const Batch& batch : context.frame().batches) {
        if (context.frame().isDrawnByProgram(batch)) continue;
        for (DrawCall& call : drawCallsOf(context.frame(), batch)) {
            calls.push_back(call);
            call.variant.pass = PassKind::Pick;
            call.variant.glass = false;
            const gl::Program& program = context.use(call.variant, *call.material);
            program.set("drawNumber", static_cast<int>(calls.size()));
            program.set("minOpacity", batch.queue == RenderQueue::Ground ? minPickedGroundOpacity : minPickedOpacity);
            context.draw(call, opaqueState, program);
        }
    }
    return calls;
}

} // namespace

glm::dvec2 pixelCenterNdc(const Frame& frame, const glm::ivec2& pixel) {
    return (2.0 * (glm::dvec2{pixel} + 0.5) / glm::dvec2{frame.size} - 1.0) * glm::dvec2{1, -1};
}

std::optional<PickedSurface> pickSurface(DrawContext& context, const glm::ivec2& pixel) {
    const Frame& frame = context.frame();
    // As gluPickMatrix does, this enlarges the pixel to fill the viewport.
    const glm::dmat4 pickMatrix =
        glm::translate(glm::scale(glm::dmat4{1}, {glm::dvec2{frame.size}, 1}), {-pixelCenterNdc(frame, pixel), 0});
    context.setView(frame.viewpoint.eyeFromWorld, pickMatrix * frame.viewpoint.clipFromEye);
    const gl::Target gBuffer{gBufferFormat({1, 1})};
    gBuffer.bind();
    gl::clear(glm::vec4{0});
    const std::vector<DrawCall> calls = drawPickPass(context);

    const auto read = [&](GBufferAttachment attachment) { return gBuffer.readFloats(attachment)[0]; };
    const glm::vec4 position = read(GPosition);
    const glm::vec4 normal = read(GNormal);
    const glm::vec4 vertexColor = read(GVertexColor);
    const glm::vec4 diffuse = read(GDiffuseMap);
    const glm::vec4 specular = read(GSpecularMap);
    const glm::vec4 emissive = read(GEmissiveMap);
    const glm::vec4 pbr = read(GPbr);

    // pick.frag puts these in the components that the G-buffer leaves free.
    const auto drawNumber = static_cast<std::size_t>(position.w);
    const float signedOpacity = normal.w;
    const auto instance = static_cast<std::size_t>(vertexColor.w);
    const Index primitive = (static_cast<Index>(diffuse.w) << primitiveLowBits) + static_cast<Index>(specular.w);
    if (drawNumber == 0) return std::nullopt;

    const DrawCall& call = calls.at(drawNumber - 1);
    return PickedSurface{.call = call,
                         .instance = call.batch->instances.at(instance),
                         .triangle = call.batch->range.first + primitive,
                         .backFace = call.flipsNormals || signedOpacity < 0,
                         .point = {.position = position, .normal = normal, .color = vertexColor},
                         .diffuseMap = diffuse,
                         .specularMap = call.variant.specularTintMap ? glm::dvec3{1} : glm::dvec3{specular},
                         .emissiveMap = emissive,
                         .pbr = pbr,
                         .specularTint = {glm::vec3{specular}, emissive.w},
                         .occlusion = pbr.w,
                         .opacity = std::abs(signedOpacity)};
}

} // namespace shadelab::render
