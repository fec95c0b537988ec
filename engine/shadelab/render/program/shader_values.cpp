#include <shadelab/geometry/vectors.hpp>
#include <shadelab/render/passes/pick_pass.hpp>
#include <shadelab/render/passes/probe_pass.hpp>
#include <shadelab/render/program/shader_values.hpp>

namespace shadelab::render {
namespace {

/// A target of one pixel with the outputs of a recording shader, which stands for one pixel of the frame.
class RecordTarget {
public:
    RecordTarget(const Frame& frame, const glm::ivec2& pixel)
        : frameSize_{frame.size}, fromBottom_{pixel.x, frame.size.y - 1 - pixel.y} {}

    /// Binds and clears it. A vertex is drawn at the centre of the viewport, so that is then the pixel itself.
    void begin(const gl::Program& program, glsl::Stage stage) const {
        target_.bind();
        if (stage == glsl::Stage::Fragment) glViewport(-fromBottom_.x, -fromBottom_.y, frameSize_.x, frameSize_.y);
        program.set(program::pixelOffsetUniform, glm::vec2{fromBottom_});
        gl::clearDepthAndStencil();
        gl::clearUnsigned(program::RecordHeader);
    }

    [[nodiscard]] glm::uvec4 header() const { return target_.readUnsigned(program::RecordHeader)[0]; }
    [[nodiscard]] glm::uvec4 bits() const { return target_.readUnsigned(program::RecordBits)[0]; }
    [[nodiscard]] glm::vec4 color() const { return target_.readFloats(program::RecordColor)[0]; }

private:
    glm::ivec2 frameSize_;
    glm::ivec2 fromBottom_;
    gl::Target target_{{.colors = {GL_RGBA32F, GL_RGBA32UI, GL_RGBA32UI}, .depth = true}};
};

/// One primitive of the mesh that is bound.
struct BoundPrimitive {
    std::size_t corners = 3;
    std::size_t index = 0;
    gl::DrawState state;
};

/// Runs one invocation once for each of its records. It is the fragment's, or with `corner` that vertex's.
void readInvocation(const CompiledProgram& recorder, const RecordTarget& target, const BoundPrimitive& primitive,
                    std::optional<std::size_t> corner, ShaderValues& result) {
    for (unsigned record = 0;; ++record) {
        target.begin(recorder.program, corner ? glsl::Stage::Vertex : glsl::Stage::Fragment);
        recorder.program.set(program::wantedRecordUniform, static_cast<int>(record));
        if (corner) {
            gl::drawPrimitives({}, 1, primitive.corners * primitive.index + *corner, 1, 1);
        } else {
            gl::drawPrimitives(primitive.state, primitive.corners, primitive.index, 1, 1);
        }
        const glm::uvec4 header = target.header();
        if (record >= header.y) return;
        const program::RecordSite& site = recorder.sites.at(header.x);
        if (record >= maxRecords && site.column == 0) {
            result.truncated = true;
            return;
        }
        program::appendRecord(site, target.bits(), result.values);
        if (corner) result.values.back().corner = static_cast<int>(*corner);
    }
}

void readStage(const CompiledProgram& recorder, glsl::Stage stage, const RecordTarget& target,
               const BoundPrimitive& primitive, ShaderValues& result) {
    if (stage == glsl::Stage::Fragment) return readInvocation(recorder, target, primitive, std::nullopt, result);
    for (std::size_t corner = 0; corner < primitive.corners; ++corner)
        readInvocation(recorder, target, primitive, corner, result);
}

struct ProgramHit {
    ProgramDraw draw;
    std::size_t primitive = 0;
    glm::vec4 color{0};
};

/// The user's vertex shader may move the mesh, so only the program itself can tell what a pixel shows.
std::optional<ProgramHit> pickWithProgram(DrawContext& context, ProgramPass& programs, const RecordTarget& target) {
    const CompiledProgram& recorder = programs.recorder(context, glsl::Stage::Fragment);
    InputFeeder feeder{context, recorder, programs.textures()};
    target.begin(recorder.program, glsl::Stage::Fragment);
    const std::vector<ProgramDraw> draws = programDrawsOf(context.frame());
    for (std::size_t i = 0; i < draws.size(); ++i) {
        recorder.program.set(program::drawNumberUniform, static_cast<int>(i + 1));
        feeder.draw(draws[i], opaqueState);
    }
    const glm::uvec4 header = target.header();
    if (header.z == 0) return std::nullopt;
    const ProgramDraw& draw = draws.at(header.z - 1);
    return ProgramHit{draw, draw.call.batch->range.first + header.w, target.color()};
}

CompiledProgram compileBuiltInRecorder(const Variant& variant, glsl::Stage kind) {
    const auto [vertex, fragment] = shaderTexts(variant);
    const bool ofVertices = kind == glsl::Stage::Vertex;
    const program::Stage stage = program::stageOfBuiltIn(ofVertices ? vertex : fragment, kind);
    program::StageCode code = program::codeOfBuiltIn(stage);
    std::vector<program::RecordSite> sites = ofVertices ? program::recordVertex(code) : program::recordFragment(code);
    return {.program = ofVertices ? linkVariant(code.text(), program::recordedVertexShader())
                                  : linkVariant(vertex, code.text()),
            .sites = std::move(sites)};
}

} // namespace

ShaderValues ValueRecorder::valuesAt(DrawContext& context, ProgramPass& programs, const glm::ivec2& pixel) {
    if (!context.frame().program) return valuesOfBuiltIn(context, pixel);
    const RecordTarget target{context.frame(), pixel};
    const std::optional<ProgramHit> hit = pickWithProgram(context, programs, target);
    ShaderValues result;
    if (!hit) return result;
    for (const glsl::Stage stage : {glsl::Stage::Vertex, glsl::Stage::Fragment}) {
        const CompiledProgram& recorder = programs.recorder(context, stage);
        InputFeeder feeder{context, recorder, programs.textures()};
        const BoundPrimitive primitive{feeder.bind(hit->draw).corners(), hit->primitive,
                                       context.stateFor(hit->draw.call, {})};
        readStage(recorder, stage, target, primitive, result);
    }
    return result;
}

ShaderValues ValueRecorder::valuesOfBuiltIn(DrawContext& context, const glm::ivec2& pixel) {
    const Frame& frame = context.frame();
    const std::optional<PickedSurface> surface = pickSurface(context, pixel);
    ShaderValues result;
    if (!surface) return result;
    context.setView(frame.viewpoint.eyeFromWorld, frame.block.clipFromEye);
    Batch single = *surface->call.batch;
    single.instances = {surface->instance};
    DrawCall call = surface->call;
    call.batch = &single;
    call.variant.instanced = false;
    call.variant.glass = false; // refraction reads the picture so far, and none is drawn here
    call.variant.shownVariable.clear();

    const RecordTarget target{frame, pixel};
    for (const glsl::Stage stage : {glsl::Stage::Vertex, glsl::Stage::Fragment}) {
        const CompiledProgram& recorder =
            builtIn_.get({call.variant, stage}, [&] { return compileBuiltInRecorder(call.variant, stage); });
        context.use(recorder.program, call.variant, *call.material);
        context.bind(call, recorder.program);
        const BoundPrimitive primitive{context.bindIndexedMesh(call).corners(), surface->triangle,
                                       context.stateFor(call, {})};
        readStage(recorder, stage, target, primitive, result);
    }
    return result;
}

std::optional<Probe> probeProgram(DrawContext& context, ProgramPass& programs, const glm::ivec2& pixel) {
    const Frame& frame = context.frame();
    const std::optional<ProgramHit> hit = pickWithProgram(context, programs, RecordTarget{frame, pixel});
    if (!hit) return std::nullopt;
    const DrawCall& call = hit->draw.call;
    const Batch& batch = *call.batch;
    const glm::dmat4& worldFromMesh = hit->draw.instance.worldFromMesh;
    const bool isNumber = !glm::any(glm::isnan(hit->color));
    Probe probe{.hit = true,
                .object = hit->draw.instance.object,
                .material = call.material == batch.material ? batch.materialName : batch.material->back,
                .color = isNumber ? glm::clamp(glm::dvec3{hit->color}, 0.0, 1.0) : glm::dvec3{0},
                .subject = Probe::Subject::Object,
                .opacity = batch.isTransparent() && isNumber ? hit->color.a : 1};

    std::vector<ShadingPoint> corners;
    std::vector<ShadingPoint> inEyeSpace;
    for (int corner = 0; corner < 3; ++corner) {
        corners.push_back(shadingPointAt(*batch.triangles, batch.triangles->triangles.at(hit->primitive)[corner]));
        probe.outline.emplace_back(worldFromMesh * glm::dvec4{corners.back().position, 1});
        inEyeSpace.push_back({.position = frame.viewpoint.eyeFromWorld * glm::dvec4{probe.outline.back(), 1}});
    }
    const glm::dvec3 weights = barycentricsOf(frame, pixel, inEyeSpace);
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const double weight = weights[static_cast<int>(corner)];
        probe.position += weight * probe.outline[corner];
        probe.normal += weight * normalizeOr(normalMatrix(worldFromMesh) * glm::dvec3{corners[corner].normal}, {});
    }
    probe.normal = normalizeOr(probe.normal, {});
    probe.toViewer = normalizeOr(
        frame.viewpoint.position - (frame.viewpoint.perspective ? probe.position : frame.viewpoint.target), {});
    probe.backFace = batch.hasPolygons() &&
                     (glm::dot(glm::cross(probe.outline[1] - probe.outline[0], probe.outline[2] - probe.outline[0]),
                               probe.toViewer) < 0) != batch.mirrored;
    return probe;
}

} // namespace shadelab::render
