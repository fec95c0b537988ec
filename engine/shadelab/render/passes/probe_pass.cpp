#include <shadelab/core/srgb.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/render/passes/probe_pass.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/tones.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::render {
namespace {

/// What probe_gbuffer.frag writes.
struct SurfaceHit {
    DrawCall call;
    Instance instance;
    Index triangle;
    bool flipsNormals;
    ShadingPoint point; ///< in eye space
    glm::dmat3 texels;
    glm::vec4 finish;       ///< roughness, metallic, blur and openness
    glm::vec4 specularTint; ///< and the specular weight
    double opacity;
};

/// From -1 to 1, with y up.
glm::dvec2 middleOf(const Frame& frame, const glm::ivec2& pixel) {
    return (2.0 * (glm::dvec2{pixel} + 0.5) / glm::dvec2{frame.size} - 1.0) * glm::dvec2{1, -1};
}

std::optional<SurfaceHit> findSurface(const Frame& frame, DrawContext& context, const glm::ivec2& pixel) {
    // A target of one pixel, and a projection that blows the wanted pixel up to fill it.
    const gl::Target target{{.size = {1, 1}, .colors = std::vector<GLenum>(7, GL_RGBA32F), .depth = true}};
    const glm::dvec2 size = frame.size;
    const glm::dvec2 middle = middleOf(frame, pixel);
    const glm::dmat4 zoom = glm::translate(glm::scale(glm::dmat4{1}, {size, 1}), {-middle, 0});
    FrameBlock block = frame.block;
    block.clipFromEye = zoom * frame.viewpoint.clipFromEye;
    context.setFrameBlock(block);
    target.bind();
    gl::clear(glm::vec4{0});

    std::vector<DrawCall> calls;
    for (const Batch& batch : frame.batches) {
        for (DrawCall call : drawCallsOf(frame, batch)) {
            calls.push_back(call);
            call.variant.pass = PassKind::ProbeGBuffer;
            call.variant.glass = false;
            const gl::Program& program = context.use(frame.scene, call.variant, *call.material);
            program.set("drawNumber", static_cast<int>(calls.size() - 1));
            program.set("leastOpacity", batch.queue == RenderQueue::Ground ? 0.002F : 0.05F);
            context.draw(frame, call, solid, program, frame.viewpoint.eyeFromWorld);
        }
    }
    std::array<glm::vec4, 7> read{};
    for (std::size_t i = 0; i < read.size(); ++i) read.at(i) = target.readFloats(i)[0];
    if (read[0].w == 0) return std::nullopt;
    const auto number = [&](std::size_t i) { return static_cast<Index>(read.at(i).w); };
    const DrawCall& call = calls.at(number(0) - 1);
    const glm::vec4 tint{glm::vec3{read[4]}, read[5].w};
    const glm::dvec3 specularTexel = call.variant.specularTintMap ? glm::dvec3{1} : glm::dvec3{read[4]};
    return SurfaceHit{call,
                      call.batch->instances.at(number(2)),
                      call.batch->range.first + (number(3) << 12U) + number(4),
                      call.flipsNormals || read[1].w < 0,
                      {read[0], read[1], read[2]},
                      {glm::dvec3{read[3]}, specularTexel, glm::dvec3{read[5]}},
                      read[6],
                      tint,
                      std::abs(read[1].w)};
}

/// The pixel's share in each of its triangle's corners, which are given in eye space.
glm::dvec3 cornerWeights(const Frame& frame, const glm::ivec2& pixel, const std::vector<ShadingPoint>& corners) {
    glm::dmat3 clip{};
    for (int i = 0; i < 3; ++i) {
        const glm::dvec4 p = frame.viewpoint.clipFromEye * glm::dvec4{corners[static_cast<std::size_t>(i)].position, 1};
        clip[i] = {p.x, p.y, p.w};
    }
    const glm::dvec2 place = middleOf(frame, pixel);
    glm::dvec3 weights = glm::inverse(clip) * glm::dvec3{place, 1};
    if (frame.variant.screenInterpolation) weights *= glm::dvec3{clip[0].z, clip[1].z, clip[2].z};
    const double sum = weights.x + weights.y + weights.z;
    return std::isfinite(sum) && sum != 0 ? weights / sum : glm::dvec3{1.0 / 3};
}

/// The places where light is computed for the pixel, in eye space, and their weights.
std::pair<std::vector<ShadingPoint>, std::vector<double>> shadingPointsOf(const Frame& frame, const SurfaceHit& hit,
                                                                          const glm::ivec2& pixel) {
    const RenderSettings& render = frame.scene.render;
    const Shading shading = hit.call.variant.shading;
    if (!shadingMethod(shading).isLitInVertexShader()) return {{hit.point}, {1}};
    const TriangleMesh& drawn = *hit.call.batch->triangles;
    std::vector<ShadingPoint> points;
    if (shading == Shading::Flat && render.flat != FlatSource::LastVertex) {
        appendShadingPoints(hit.call.batch->geometry->mesh(), drawn, drawn.triangleFaces.at(hit.triangle), render.flat,
                            points);
    } else {
        for (int corner = shading == Shading::Flat ? 2 : 0; corner < 3; ++corner) {
            const Index vertex = drawn.triangles.at(hit.triangle)[corner];
            points.push_back({drawn.positions[vertex], drawn.normals[vertex],
                              drawn.colors.empty() ? glm::vec3{1} : drawn.colors[vertex]});
        }
    }
    const glm::dmat4 eyeFromMesh = frame.viewpoint.eyeFromWorld * hit.instance.worldFromMesh;
    for (ShadingPoint& point : points) {
        point.position = eyeFromMesh * glm::dvec4{point.position, 1};
        point.normal = unitOr(eyeFromMeshNormal(eyeFromMesh, render.normalMatrix) * glm::dvec3{point.normal}, {}) *
                       (hit.flipsNormals ? -1.0 : 1.0);
        if (frame.scene.view.groups) point.color = hit.point.color;
    }
    if (shading == Shading::Flat) return {points, std::vector(points.size(), 1.0 / static_cast<double>(points.size()))};
    const glm::dvec3 weights = cornerWeights(frame, pixel, points);
    return {points, {weights.x, weights.y, weights.z}};
}

/// The equation at one point, before maps and in eye space.
Probe termsAt(const gl::Program& program, const gl::Target& table, const ShadingPoint& point, std::size_t lightCount) {
    program.set("probePosition", point.position);
    program.set("probeNormal", point.normal);
    program.set("probeColor", point.color);
    gl::drawFullscreenTriangle();
    const std::vector<glm::vec4> cells = table.readFloats();
    Probe terms{.toViewer = cells[4 * maxLights + 2],
                .emission = cells[4 * maxLights],
                .ambient = cells[4 * maxLights + 1],
                .environmentDiffuse = cells[4 * maxLights + 4],
                .environmentSpecular = cells[4 * maxLights + 5]};
    for (std::size_t i = 0; i < lightCount; ++i) {
        const auto row = std::span{cells}.subspan(4 * i, 4);
        terms.lights.push_back({.toLight = row[3],
                                .nDotL = row[3].w,
                                .attenuation = row[0].w,
                                .spot = row[1].w,
                                .visibility = row[2].w,
                                .ambient = row[0],
                                .diffuse = row[1],
                                .specular = row[2]});
    }
    return terms;
}

/// The sums that the diffuse, specular and emissive maps multiply.
glm::dmat3 mappedSums(const Probe& terms) {
    glm::dmat3 sums{terms.ambient + terms.environmentDiffuse, terms.environmentSpecular, terms.emission};
    for (const LightTerms& light : terms.lights) {
        sums[0] += light.ambient + light.diffuse;
        sums[1] += light.specular;
    }
    return sums;
}

/// A vertex's colour is clamped before it is interpolated. Its terms shrink alike, so that they still add up.
glm::dmat3 clampingFactors(const glm::dmat3& sums, bool mapped, double brightest) {
    glm::dmat3 factors{};
    for (int term = 0; term < 3; ++term) {
        const glm::dvec3 sum = mapped ? sums[term] : sums[0] + sums[1] + sums[2];
        for (int c = 0; c < 3; ++c) factors[term][c] = sum[c] < 0 ? 0 : 1 / std::max(sum[c] / brightest, 1.0);
    }
    return factors;
}

void accumulate(Probe& probe, const Probe& terms, const glm::dmat3& factors, double weight) {
    probe.toViewer += weight * terms.toViewer;
    const double open = weight * probe.occlusion;
    probe.ambient += open * factors[0] * terms.ambient;
    probe.environmentDiffuse += open * factors[0] * terms.environmentDiffuse;
    probe.environmentSpecular += open * factors[1] * terms.environmentSpecular;
    probe.emission += weight * factors[2] * terms.emission;
    for (std::size_t i = 0; i < terms.lights.size(); ++i) {
        LightTerms& sum = probe.lights[i];
        const LightTerms& part = terms.lights[i];
        sum.toLight += weight * part.toLight;
        sum.nDotL += weight * part.nDotL;
        sum.attenuation += weight * part.attenuation;
        sum.spot += weight * part.spot;
        sum.visibility += weight * part.visibility;
        sum.ambient += open * factors[0] * part.ambient;
        sum.diffuse += weight * factors[0] * part.diffuse;
        sum.specular += weight * factors[1] * part.specular;
    }
}

glm::dvec3 colorOf(const Frame& frame, const Probe& terms) {
    return toned(frame.scene.render, mappedSums(terms) * glm::dvec3{1});
}

/// The ground fades out, so the pixel is a mix of its light and of what is behind it.
glm::dvec3 colorOfGround(const Frame& frame, const Probe& terms, const std::optional<glm::dvec3>& sky) {
    const RenderSettings& render = frame.scene.render;
    if (!sky) return composited(render, colorOf(frame, terms), terms.opacity, render.background);
    if (frame.variant.hdr) return toned(render, glm::mix(*sky, mappedSums(terms) * glm::dvec3{1}, terms.opacity));
    const glm::dvec3 behind = toned(render, *sky);
    return composited(render, colorOf(frame, terms), terms.opacity, render.srgb ? srgbFromLinear(behind) : behind);
}

/// Both sets at the vertex whose finish a lit point has: its own, or in flat shading the triangle's last.
glm::vec4 uvsOfPoint(const SurfaceHit& hit, std::size_t point) {
    const TriangleMesh& drawn = *hit.call.batch->triangles;
    const Index vertex =
        drawn.triangles.at(hit.triangle)[hit.call.variant.shading == Shading::Gouraud ? static_cast<int>(point) : 2];
    return {drawn.uvs.empty() ? glm::vec2{0} : drawn.uvs[vertex],
            drawn.secondUvs.empty() ? glm::vec2{0} : drawn.secondUvs[vertex]};
}

std::vector<glm::dvec3> outlineOf(const Frame& frame, const SurfaceHit& hit) {
    const TriangleMesh& drawn = *hit.call.batch->triangles;
    const Mesh& mesh = hit.call.batch->geometry->mesh();
    std::vector<glm::dvec3> outline;
    const auto add = [&](Index vertex) {
        outline.emplace_back(hit.instance.worldFromMesh * glm::dvec4{drawn.positions[vertex], 1});
    };
    if (hit.call.variant.shading == Shading::Flat && !frame.variant.lastVertex) {
        const Index face = drawn.triangleFaces.at(hit.triangle);
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            add(drawn.cornerVertices[corner]);
    } else {
        for (int corner = 0; corner < 3; ++corner) add(drawn.triangles.at(hit.triangle)[corner]);
    }
    return outline;
}

} // namespace

Probe probePixel(const Frame& frame, DrawContext& context, const glm::ivec2& pixel,
                 const std::optional<glm::dvec3>& sky) {
    const auto hit = findSurface(frame, context, pixel);
    if (!hit && sky)
        return {.color = toned(frame.scene.render, *sky), .environmentDiffuse = *sky, .subject = Probe::Subject::Sky};
    if (!hit) return {.color = frame.scene.render.background};

    const glm::dmat4 worldFromEye = glm::inverse(frame.viewpoint.eyeFromWorld);
    const glm::dmat3 turnToWorld{worldFromEye};
    const Batch& batch = *hit->call.batch;
    Probe probe{.hit = batch.queue != RenderQueue::Ground,
                .object = hit->instance.object,
                .material = hit->call.material == batch.material ? batch.materialName : batch.material->back,
                .backFace = hit->flipsNormals,
                .position = worldFromEye * glm::dvec4{hit->point.position, 1},
                .lights = std::vector<LightTerms>(frame.lights.size()),
                .outline = outlineOf(frame, *hit),
                .diffuseMap = hit->texels[0],
                .specularMap = hit->texels[1],
                .emissiveMap = hit->texels[2],
                .occlusion = hit->call.variant.shading == Shading::Unlit ? 1 : hit->finish.w,
                .subject = batch.queue == RenderQueue::Ground ? Probe::Subject::Ground : Probe::Subject::Object,
                .opacity = hit->opacity};
    const glm::dvec3 own = hit->point.color;
    if (hit->call.variant.vertexColor != VertexColor::None)
        probe.vertexColor = hit->call.variant.encodesColors ? srgbFromLinear(own) : own;

    Variant variant = hit->call.variant;
    variant.pass = PassKind::ProbeTerms;
    const gl::Target table{{.size = {4, maxLights + 2}, .colors = {GL_RGBA32F}}};
    table.bind();
    const gl::Program& program = context.use(frame.scene, variant, *hit->call.material);
    const bool atVertices = shadingMethod(variant.shading).isLitInVertexShader();
    const auto [points, weights] = shadingPointsOf(frame, *hit, pixel);
    program.set("atVertex", atVertices ? 1 : 0);
    program.set("probeBaseColor", glm::vec3{hit->texels[0]});
    program.set("probePbr", glm::vec3{hit->finish});
    program.set("probeTint", hit->specularTint);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (atVertices) program.set("probeUvs", uvsOfPoint(*hit, i));
        const Probe terms = termsAt(program, table, points[i], frame.lights.size());
        const bool mapped = variant.diffuseMap || variant.specularMap || variant.emissiveMap;
        accumulate(probe, terms,
                   atVertices ? glm::matrixCompMult(hit->texels,
                                                    clampingFactors(mappedSums(terms), mapped, frame.block.maxRadiance))
                              : hit->texels,
                   weights[i]);
        probe.sources.push_back({worldFromEye * glm::dvec4{points[i].position, 1},
                                 turnToWorld * glm::dvec3{points[i].normal}, colorOf(frame, terms), weights[i]});
        probe.normal += weights[i] * probe.sources.back().normal;
    }
    probe.color = probe.hit ? colorOf(frame, probe) : colorOfGround(frame, probe, sky);
    if (atVertices) probe.normal = unitOr(probe.normal, {});
    probe.toViewer = unitOr(turnToWorld * probe.toViewer, {});
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        probe.lights[i].enabled = frame.lights[i].enabled;
        probe.lights[i].toLight = unitOr(turnToWorld * probe.lights[i].toLight, {});
    }
    return probe;
}

} // namespace shadelab::render
