#include <shadelab/render/passes/relight_pass.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::render {
namespace {

std::vector<Stroke> opaqueStrokes(const Frame& frame) {
    std::vector<Stroke> strokes;
    for (const Batch& batch : frame.batches) {
        if (batch.layer == Layer::Opaque) std::ranges::copy(strokesOf(frame, batch), std::back_inserter(strokes));
    }
    return strokes;
}

/// Without what only lighting needs.
Variant surfaceVariant(Variant variant) {
    variant.purpose = Purpose::Surface;
    variant.reflection = Reflection::Lambert;
    variant.custom = nullptr;
    variant.lights = {};
    variant.smoothRanges = {};
    variant.shadows = {};
    variant.screenOcclusion = variant.keepsLinear = false;
    variant.toneMap = {};
    return variant;
}

std::size_t layersFor(const Stroke& stroke) {
    const Variant& v = stroke.variant;
    if (v.sky || v.roughnessMap || v.metallicMap || v.occlusionMap) return 7;
    const bool mapped = v.diffuseMap || v.specularMap || v.specularTintMap || v.emissiveMap;
    return v.vertexColor != VertexColor::None || mapped ? 6 : 2;
}

constexpr std::size_t mostStrokes = 32;

/// What can be told without listing the strokes.
bool canDefer(const Frame& frame, const gl::Target& picture) {
    constexpr int mostPixels = 3840 * 2160; // each takes up to 116 bytes
    const auto opaque = static_cast<std::size_t>(std::ranges::count(frame.batches, Layer::Opaque, &Batch::layer));
    return frame.variant.shading == Shading::Phong && picture.format().samples == 1 && opaque <= mostStrokes &&
           frame.size.x * frame.size.y <= mostPixels;
}

/// Each stroke takes a pass over the picture, so it must stand for many triangles.
bool pays(const Frame& frame, std::span<const Stroke> strokes, bool reuses) {
    const auto isLitByPixel = [](const Stroke& stroke) { return stroke.variant.shading == Shading::Phong; };
    if (strokes.size() > mostStrokes || !std::ranges::all_of(strokes, isLitByPixel)) return false;
    std::size_t triangles = 0;
    for (const Stroke& stroke : strokes) triangles += stroke.batch->range.count * stroke.batch->instances.size();
    const std::size_t passes = static_cast<std::size_t>(frame.size.x * frame.size.y) * strokes.size();
    // A custom reflection may take derivatives, which are true only within a triangle.
    const bool manyLights = std::ranges::count(frame.lights, true, &Light::enabled) > 4 && !frame.variant.custom;
    return reuses ? 100 * triangles > passes : manyLights && 16 * triangles > passes;
}

} // namespace

bool RelightPass::noteArrangement(const Frame& frame, std::span<const Stroke> strokes) {
    Arrangement now{frame.size,
                    frame.viewpoint.eyeFromWorld,
                    frame.viewpoint.clipFromEye,
                    frame.scene.render.normalMatrix,
                    frame.scene.view.groups,
                    {}};
    for (const Stroke& stroke : strokes) {
        const Batch& batch = *stroke.batch;
        now.strokes.push_back({batch.triangles, batch.range.first, batch.instances, stroke.material->maps,
                               surfaceVariant(stroke.variant), stroke.faces, stroke.turned});
    }
    return std::exchange(arrangement_, now) == now;
}

bool RelightPass::run(const Frame& frame, Painter& painter, const gl::Target& picture, bool mayReuse) {
    if (!canDefer(frame, picture)) {
        // The surfaces wait for the next edit, unless they alone keep a mesh alive.
        const auto isGone = [](const Placed& placed) { return placed.triangles.use_count() == 1; };
        if (std::ranges::any_of(arrangement_.strokes, isGone)) *this = {};
        return false;
    }
    const std::vector<Stroke> strokes = opaqueStrokes(frame);
    const bool unmoved = noteArrangement(frame, strokes);
    const bool reuses = unmoved && mayReuse;
    drawn_ = drawn_ && unmoved;
    if (!pays(frame, strokes, reuses)) return false;

    if (!std::exchange(drawn_, false) || !reuses) drawSurfaces(frame, painter, strokes);
    drawn_ = true;
    light(frame, painter, strokes, picture);
    return true;
}

// The stencil buffer records which stroke each pixel belongs to.
void RelightPass::drawSurfaces(const Frame& frame, Painter& painter, std::span<const Stroke> strokes) {
    std::vector<GLenum> layers;
    for (const Stroke& stroke : strokes) layers.resize(std::max(layers.size(), layersFor(stroke)), GL_RGBA32F);
    gl::ensure(surfaces_, {.size = frame.size, .colors = layers, .depth = true}).bind();
    gl::clearDepthAndStencil();
    constexpr gl::DrawState markSurfaces{.depth = gl::Depth::TestAndWrite, .stencil = gl::Stencil::Replace};
    int number = 0;
    for (Stroke stroke : strokes) {
        stroke.variant = surfaceVariant(stroke.variant);
        painter.paint(frame, stroke, markSurfaces.withReference(++number));
    }
}

void RelightPass::light(const Frame& frame, Painter& painter, std::span<const Stroke> strokes,
                        const gl::Target& picture) {
    const gl::Target& surfaces = surfaces_.value();
    surfaces.copyTo(picture, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    picture.bind();
    int number = 0;
    for (Stroke stroke : strokes) {
        stroke.variant.purpose = Purpose::Relight;
        const gl::Program& program = painter.use(frame.scene, stroke.variant, *stroke.material);
        for (std::size_t layer = 0; layer < surfaces.format().colors.size(); ++layer) {
            const int unit = FirstPassUnit + static_cast<int>(layer);
            gl::bindTexture(unit, GL_TEXTURE_2D, surfaces.color(layer));
            program.set(fmt::format("surface{}", layer).c_str(), unit);
        }
        gl::drawEveryPixel({.stencil = gl::Stencil::Equal, .reference = ++number});
    }
}

} // namespace shadelab::render
