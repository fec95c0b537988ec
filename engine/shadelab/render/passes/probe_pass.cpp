#include <shadelab/core/srgb.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/render/passes/pick_pass.hpp>
#include <shadelab/render/passes/probe_pass.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/tone_mapping.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

/// The table that shaders/passes/probe_terms.frag draws has a row for each light, and then these two.
constexpr std::size_t constantTermsRow = maxLights;
constexpr std::size_t environmentRow = maxLights + 1;
constexpr glm::ivec2 termsTableSize{4, maxLights + 2};

/// One colour for each of the parts that the diffuse, specular and emissive maps multiply.
struct MappedColors {
    glm::dvec3 diffuse;
    glm::dvec3 specular;
    glm::dvec3 emission;

    [[nodiscard]] glm::dvec3 sum() const { return diffuse + specular + emission; }
};

/// The points at which the lighting equation was evaluated for a pixel, in eye space, and their weights in it.
struct WeightedPoints {
    std::vector<ShadingPoint> points;
    std::vector<double> weights;
};

WeightedPoints shadingPointsOf(const Frame& frame, const PickedSurface& surface, const glm::ivec2& pixel) {
    const ShadingMethod& shading = shadingMethod(surface.call.variant.shading);
    if (!shading.isLitInVertexShader()) return {.points = {surface.point}, .weights = {1}};

    const RenderSettings& render = frame.scene.render;
    const Batch& batch = *surface.call.batch;
    const TriangleMesh& drawn = *batch.triangles;
    const bool flat = shading.isLitPerPolygon();
    std::vector<ShadingPoint> points;
    if (flat && render.flat != FlatSource::LastVertex) {
        appendShadingPoints(batch.geometry->mesh(), drawn, drawn.triangleFaces.at(surface.triangle), render.flat,
                            points);
    } else {
        for (int corner = flat ? 2 : 0; corner < 3; ++corner)
            points.push_back(shadingPointAt(drawn, drawn.triangles.at(surface.triangle)[corner]));
    }
    const glm::dmat4 eyeFromMesh = frame.viewpoint.eyeFromWorld * surface.instance.worldFromMesh;
    for (ShadingPoint& point : points) {
        point.position = eyeFromMesh * glm::dvec4{point.position, 1};
        point.normal = normalizeOr(eyeFromMeshNormal(eyeFromMesh, render.normalMatrix) * glm::dvec3{point.normal}, {}) *
                       (surface.backFace ? -1.0 : 1.0);
        if (frame.scene.view.groups) point.color = surface.point.color;
    }
    if (flat)
        return {.points = points, .weights = std::vector(points.size(), 1.0 / static_cast<double>(points.size()))};
    const glm::dvec3 weights = barycentricsOf(frame, pixel, points);
    return {.points = points, .weights = {weights.x, weights.y, weights.z}};
}

/// Evaluates the lighting equation at one point with probe_terms.frag. The terms are in eye space, and have no maps in
/// them yet.
Probe termsAt(const gl::Program& program, const gl::Target& table, const ShadingPoint& point, std::size_t lightCount) {
    program.set("probePosition", point.position);
    program.set("probeNormal", point.normal);
    program.set("probeColor", point.color);
    gl::drawFullscreenTriangle();
    const std::vector<glm::vec4> cells = table.readFloats();
    const auto row = [&](std::size_t y) {
        return std::array{cells[4 * y], cells[4 * y + 1], cells[4 * y + 2], cells[4 * y + 3]};
    };
    const auto [emission, sceneAmbient, toViewer, unused] = row(constantTermsRow);
    const auto [environmentDiffuse, environmentSpecular, unused2, unused3] = row(environmentRow);
    Probe terms{.toViewer = toViewer,
                .emission = emission,
                .ambient = sceneAmbient,
                .environmentDiffuse = environmentDiffuse,
                .environmentSpecular = environmentSpecular};
    for (std::size_t i = 0; i < lightCount; ++i) {
        const auto [ambient, diffuse, specular, toLight] = row(i);
        terms.lights.push_back({.toLight = toLight,
                                .nDotL = toLight.w,
                                .attenuation = ambient.w,
                                .spot = diffuse.w,
                                .visibility = specular.w,
                                .ambient = ambient,
                                .diffuse = diffuse,
                                .specular = specular});
    }
    return terms;
}

MappedColors sumsOf(const Probe& terms) {
    MappedColors sums{.diffuse = terms.ambient + terms.environmentDiffuse,
                      .specular = terms.environmentSpecular,
                      .emission = terms.emission};
    for (const LightTerms& light : terms.lights) {
        sums.diffuse += light.ambient + light.diffuse;
        sums.specular += light.specular;
    }
    return sums;
}

/// A vertex's colour is clamped before it is interpolated, as `clamped` in shaders/scene/terms.glsl does. These factors
/// scale its terms by as much, so that they still add up to it.
MappedColors clampingFactors(const MappedColors& sums, bool hasColorMaps, double maxRadiance) {
    const auto factorsFor = [&](const glm::dvec3& own) {
        const glm::dvec3 sum = hasColorMaps ? own : sums.sum();
        glm::dvec3 factors{};
        for (int c = 0; c < 3; ++c) factors[c] = sum[c] < 0 ? 0 : 1 / std::max(sum[c] / maxRadiance, 1.0);
        return factors;
    };
    return {.diffuse = factorsFor(sums.diffuse),
            .specular = factorsFor(sums.specular),
            .emission = factorsFor(sums.emission)};
}

void accumulate(Probe& probe, const Probe& terms, const MappedColors& factors, double weight) {
    probe.toViewer += weight * terms.toViewer;
    const double occludedWeight = weight * probe.occlusion;
    probe.ambient += occludedWeight * factors.diffuse * terms.ambient;
    probe.environmentDiffuse += occludedWeight * factors.diffuse * terms.environmentDiffuse;
    probe.environmentSpecular += occludedWeight * factors.specular * terms.environmentSpecular;
    probe.emission += weight * factors.emission * terms.emission;
    for (std::size_t i = 0; i < terms.lights.size(); ++i) {
        LightTerms& sum = probe.lights[i];
        const LightTerms& part = terms.lights[i];
        sum.toLight += weight * part.toLight;
        sum.nDotL += weight * part.nDotL;
        sum.attenuation += weight * part.attenuation;
        sum.spot += weight * part.spot;
        sum.visibility += weight * part.visibility;
        sum.ambient += occludedWeight * factors.diffuse * part.ambient;
        sum.diffuse += weight * factors.diffuse * part.diffuse;
        sum.specular += weight * factors.specular * part.specular;
    }
}

glm::dvec3 colorOf(const Frame& frame, const Probe& terms) {
    return toneMapped(frame.scene.render, sumsOf(terms).sum());
}

/// The ground fades out, so the pixel is a blend of its light and of what is behind it.
glm::dvec3 colorOfGround(const Frame& frame, const Probe& terms, const std::optional<glm::dvec3>& sky) {
    const RenderSettings& render = frame.scene.render;
    if (!sky) return composited(render, colorOf(frame, terms), terms.opacity, render.background);
    if (frame.variant.hdr) return toneMapped(render, glm::mix(*sky, sumsOf(terms).sum(), terms.opacity));
    const glm::dvec3 behind = toneMapped(render, *sky);
    return composited(render, colorOf(frame, terms), terms.opacity, render.srgb ? srgbFromLinear(behind) : behind);
}

bool isFlatShaded(const PickedSurface& surface) {
    return shadingMethod(surface.call.variant.shading).isLitPerPolygon();
}

/// Both sets of texture coordinates with which a shading point reads its PBR maps. They are its own vertex's, or in
/// flat shading the provoking vertex's.
glm::vec4 texCoordsOfPoint(const PickedSurface& surface, std::size_t point) {
    const TriangleMesh& drawn = *surface.call.batch->triangles;
    const Index vertex = drawn.triangles.at(surface.triangle)[isFlatShaded(surface) ? 2 : static_cast<int>(point)];
    return {drawn.uvs.empty() ? glm::vec2{0} : drawn.uvs[vertex],
            drawn.secondUvs.empty() ? glm::vec2{0} : drawn.secondUvs[vertex]};
}

std::vector<glm::dvec3> outlineOf(const Frame& frame, const PickedSurface& surface) {
    const TriangleMesh& drawn = *surface.call.batch->triangles;
    const Mesh& mesh = surface.call.batch->geometry->mesh();
    std::vector<glm::dvec3> outline;
    const auto add = [&](Index vertex) {
        outline.emplace_back(surface.instance.worldFromMesh * glm::dvec4{drawn.positions[vertex], 1});
    };
    if (isFlatShaded(surface) && !frame.variant.lastVertex) {
        const Index face = drawn.triangleFaces.at(surface.triangle);
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            add(drawn.cornerVertices[corner]);
    } else {
        for (int corner = 0; corner < 3; ++corner) add(drawn.triangles.at(surface.triangle)[corner]);
    }
    return outline;
}

/// The parts of a probe that need no lighting.
Probe describeSurface(const Frame& frame, const PickedSurface& surface, const glm::dmat4& worldFromEye) {
    const Batch& batch = *surface.call.batch;
    const Variant& variant = surface.call.variant;
    const bool isGround = batch.queue == RenderQueue::Ground;
    Probe probe{.hit = !isGround,
                .object = surface.instance.object,
                .material = surface.call.material == batch.material ? batch.materialName : batch.material->back,
                .backFace = surface.backFace,
                .position = worldFromEye * glm::dvec4{surface.point.position, 1},
                .lights = std::vector<LightTerms>(frame.lights.size()),
                .outline = outlineOf(frame, surface),
                .diffuseMap = surface.diffuseMap,
                .specularMap = surface.specularMap,
                .emissiveMap = surface.emissiveMap,
                .occlusion = shadingMethod(variant.shading).isLit() ? surface.occlusion : 1,
                .subject = isGround ? Probe::Subject::Ground : Probe::Subject::Object,
                .opacity = surface.opacity};
    const glm::dvec3 color = surface.point.color;
    if (variant.vertexColor != VertexColor::None)
        probe.vertexColor = variant.encodesColors ? srgbFromLinear(color) : color;
    return probe;
}

} // namespace

glm::dvec3 barycentricsOf(const Frame& frame, const glm::ivec2& pixel, const std::vector<ShadingPoint>& corners) {
    glm::dmat3 clipXyw{};
    for (int i = 0; i < 3; ++i) {
        const glm::dvec4 p = frame.viewpoint.clipFromEye * glm::dvec4{corners[static_cast<std::size_t>(i)].position, 1};
        clipXyw[i] = {p.x, p.y, p.w};
    }
    glm::dvec3 weights = glm::inverse(clipXyw) * glm::dvec3{pixelCenterNdc(frame, pixel), 1};
    if (frame.variant.screenInterpolation) weights *= glm::dvec3{clipXyw[0].z, clipXyw[1].z, clipXyw[2].z};
    const double sum = weights.x + weights.y + weights.z;
    return std::isfinite(sum) && sum != 0 ? weights / sum : glm::dvec3{1.0 / 3};
}

Probe probePixel(DrawContext& context, const glm::ivec2& pixel, const std::optional<glm::dvec3>& skyRadiance) {
    const Frame& frame = context.frame();
    const std::optional<PickedSurface> surface = pickSurface(context, pixel);
    if (!surface) {
        if (!skyRadiance) return {.color = frame.scene.render.background};
        return {.color = toneMapped(frame.scene.render, *skyRadiance),
                .environmentDiffuse = *skyRadiance,
                .subject = Probe::Subject::Sky};
    }
    const glm::dmat4 worldFromEye = glm::inverse(frame.viewpoint.eyeFromWorld);
    const glm::dmat3 rotationToWorld{worldFromEye};
    Probe probe = describeSurface(frame, *surface, worldFromEye);

    Variant variant = surface->call.variant;
    variant.pass = PassKind::ProbeTerms;
    const bool atVertices = shadingMethod(variant.shading).isLitInVertexShader();
    const bool hasColorMaps = variant.diffuseMap || variant.specularMap || variant.emissiveMap;
    const gl::Target table{{.size = termsTableSize, .colors = {GL_RGBA32F}}};
    table.bind();
    const gl::Program& program = context.use(variant, *surface->call.material);
    program.set("atVertex", atVertices ? 1 : 0);
    program.set("probeBaseColor", glm::vec3{surface->diffuseMap});
    program.set("probePbr", surface->pbr);
    program.set("probeTint", surface->specularTint);

    const auto [points, weights] = shadingPointsOf(frame, *surface, pixel);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (atVertices) program.set("probeUvs", texCoordsOfPoint(*surface, i));
        const Probe terms = termsAt(program, table, points[i], frame.lights.size());
        MappedColors factors{.diffuse = probe.diffuseMap, .specular = probe.specularMap, .emission = probe.emissiveMap};
        if (atVertices) {
            const MappedColors clamping = clampingFactors(sumsOf(terms), hasColorMaps, frame.block.maxRadiance);
            factors.diffuse *= clamping.diffuse;
            factors.specular *= clamping.specular;
            factors.emission *= clamping.emission;
        }
        accumulate(probe, terms, factors, weights[i]);
        probe.sources.push_back({.position = worldFromEye * glm::dvec4{points[i].position, 1},
                                 .normal = rotationToWorld * glm::dvec3{points[i].normal},
                                 .color = colorOf(frame, terms),
                                 .weight = weights[i]});
        probe.normal += weights[i] * probe.sources.back().normal;
    }
    probe.color = probe.hit ? colorOf(frame, probe) : colorOfGround(frame, probe, skyRadiance);
    if (atVertices) probe.normal = normalizeOr(probe.normal, {});
    probe.toViewer = normalizeOr(rotationToWorld * probe.toViewer, {});
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        probe.lights[i].enabled = frame.lights[i].enabled;
        probe.lights[i].toLight = normalizeOr(rotationToWorld * probe.lights[i].toLight, {});
    }
    return probe;
}

} // namespace shadelab::render
