#include <shadelab/render/passes/shadow_pass.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr double shadowMargin = 1.02; // room at a map's rim for the filter

bool castsShadow(const Batch& batch) {
    return batch.hasPolygons() && batch.queue != RenderQueue::Ground && batch.material->opacity >= 0.5 &&
           batch.material->transmission < 0.5;
}

glm::dmat4 lookingAlong(const glm::dvec3& from, const glm::dvec3& direction) {
    return glm::translate(
        glm::lookAt(glm::dvec3{0}, direction, std::abs(direction.y) < 0.9 ? glm::dvec3{0, 1, 0} : glm::dvec3{1, 0, 0}),
        -from);
}

/// The box as a light sees it: in perspective, x and y are slopes.
Bounds seenFrom(const glm::dmat4& lightFromWorld, const Bounds& bounds, bool perspective) {
    Bounds seen;
    for (const glm::dvec3& corner : bounds.corners()) {
        const glm::dvec3 p = lightFromWorld * glm::dvec4{corner, 1};
        seen.add({glm::dvec2{p} / (perspective ? -p.z : 1), -p.z});
    }
    const glm::dvec2 pad =
        glm::max(glm::dvec2{seen.size()} * (shadowMargin - 1), perspective ? 1e-6 : 1e-6 * bounds.radius());
    const glm::dvec3 padding{pad, 0.01 * bounds.radius()};
    return {seen.min - padding, seen.max + padding};
}

} // namespace

std::vector<ShadowPass::LayerView> ShadowPass::viewsFrom(const Light& light, const Bounds& bounds) {
    if (light.type == LightType::Directional) {
        const glm::dmat4 view = lookingAlong(bounds.center(), light.direction);
        const Bounds box = seenFrom(view, bounds, false);
        return {{view, glm::ortho(box.min.x, box.max.x, box.min.y, box.max.y, box.min.z, box.max.z)}};
    }
    const double distance = glm::distance(light.position, bounds.center());
    const double farthest = distance + shadowMargin * bounds.radius();
    const double nearest = std::max(distance - shadowMargin * bounds.radius(), 2e-3 * bounds.radius());
    const auto cone = [&](const glm::dvec3& direction, double slope) {
        return LayerView{lookingAlong(light.position, direction),
                         glm::perspective(2 * std::atan(shadowMargin * slope), 1.0, nearest, farthest)};
    };
    const bool outside = distance > 1.15 * bounds.radius();
    const double filled = outside ? glm::degrees(std::asin(bounds.radius() / distance)) : 60;
    if (light.type == LightType::Spot && light.cutoff < filled)
        return {cone(light.direction, std::tan(glm::radians(light.cutoff + 0.1)))};
    if (outside) {
        const glm::dmat4 view = lookingAlong(light.position, (bounds.center() - light.position) / distance);
        const Bounds box = seenFrom(view, bounds, true);
        const double z = box.min.z;
        return {{view, glm::frustum(box.min.x * z, box.max.x * z, box.min.y * z, box.max.y * z, z, box.max.z)}};
    }
    std::vector<LayerView> faces;
    faces.reserve(6);
    for (int face = 0; face < 6; ++face) faces.push_back(cone(glm::dmat3{face % 2 == 0 ? 1.0 : -1.0}[face / 2], 1));
    return faces;
}

void ShadowPass::run(Frame& frame, DrawContext& context) {
    if (!frame.scene.render.shadows || frame.bounds.empty()) {
        maps_.reset();
        views_.clear();
        casters_.clear();
        return;
    }
    std::vector<LayerView> views;
    std::array<std::size_t, maxLights> firstLayers{};
    for (std::size_t i = 0; i < frame.lights.size(); ++i) {
        if (!frame.lights[i].enabled) continue;
        const std::vector<LayerView> own = viewsFrom(frame.lights[i], frame.bounds);
        frame.variant.shadows.at(i) = own.size() == 1 ? ShadowKind::Single : ShadowKind::Cube;
        firstLayers.at(i) = views.size();
        views.insert(views.end(), own.begin(), own.end());
    }
    if (views.empty()) return;

    std::vector<Caster> casters;
    for (const Batch& batch : frame.batches) {
        if (castsShadow(batch))
            casters.push_back({batch.geometry, batch.range.slot, batch.material->maps, batch.instances,
                               frame.variantFor(batch, *batch.material).vertexAlpha});
    }
    const int side = (views.size() <= 8 ? 2048 : 1024) / (frame.isCoarse() ? 4 : 1);
    // See-through casters are sorted by distance, so the camera changes their order.
    if (!drawn_ || side_ < side || views != views_ || !std::ranges::is_permutation(casters, casters_)) {
        if (side != side_ || views.size() != views_.size()) allocate(side, views.size());
        views_ = std::move(views);
        casters_ = std::move(casters);
        drawn_ = false;
        redraw(frame, context);
        drawn_ = true;
    }

    const glm::dmat4 worldFromEye = glm::inverse(frame.viewpoint.eyeFromWorld);
    ShadowsBlock block{.worldFromEye = worldFromEye, .layouts = {}, .layerFromEye = {}};
    for (std::size_t i = 0; i < views_.size(); ++i)
        block.layerFromEye.at(i) = views_[i].clipFromLight * (views_[i].lightFromWorld * worldFromEye);
    for (std::size_t i = 0; i < frame.lights.size(); ++i) {
        const glm::dmat4& projection = views_[firstLayers.at(i)].clipFromLight;
        const double texel = 2 / std::min(projection[0][0], projection[1][1]) / side_;
        const bool parallel = frame.lights[i].type == LightType::Directional;
        block.layouts.at(i) = {parallel ? texel : 0, parallel ? 0 : texel, firstLayers.at(i), 0};
    }
    context.setShadows(block);
    if (maps_) gl::bindTexture(ShadowUnit, GL_TEXTURE_2D_ARRAY, maps_->name());
}

void ShadowPass::allocate(int side, std::size_t layers) {
    constexpr GLenum array = GL_TEXTURE_2D_ARRAY;
    constexpr std::array<float, 4> lit{1, 1, 1, 1};
    side_ = side;
    gl::bindTexture(ShadowUnit, array, maps_.emplace().name());
    glTexImage3D(array, 0, GL_DEPTH_COMPONENT32F, side, side, static_cast<GLsizei>(layers), 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, nullptr);
    glTexParameteri(array, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(array, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(array, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameteri(array, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);
    glTexParameterfv(array, GL_TEXTURE_BORDER_COLOR, lit.data());
}

void ShadowPass::redraw(const Frame& frame, DrawContext& context) {
    if (!maps_) return;
    ++redraws_;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, side_, side_);
    // The filter reaches two texels each way, so a slope is pushed back by that much and does not shadow itself.
    constexpr gl::DrawState pushedBack{.depth = gl::Depth::TestAndWrite, .slopeBias = 3, .constantBias = 4};
    for (std::size_t layer = 0; layer < views_.size(); ++layer) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_->name(), 0, static_cast<GLint>(layer));
        gl::clearDepthAndStencil();
        context.setFrameBlock({.clipFromEye = views_[layer].clipFromLight});
        for (const Batch& batch : frame.batches) {
            if (!castsShadow(batch)) continue;
            DrawCall call{&batch, batch.material, Faces::Both, depthVariant(frame.variantFor(batch, *batch.material))};
            call.variant.cutout |= call.variant.coverage != CoverageSource::None || call.variant.vertexAlpha;
            context.draw(frame, call, pushedBack, context.use(frame.scene, call.variant, *batch.material),
                         views_[layer].lightFromWorld);
        }
    }
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, 0, 0, 0);
    context.setFrameBlock(frame.block);
}

} // namespace shadelab::render
