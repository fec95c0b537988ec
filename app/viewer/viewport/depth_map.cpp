#include "viewer/viewport/depth_map.hpp"

#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/target.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {

DepthMap::DepthMap(render::DrawContext& context, const glm::dmat4& eyeFromWorld, const glm::dmat4& clipFromEye,
                   const glm::ivec2& size)
    : eyeFromWorld_{eyeFromWorld}, clipFromEye_{clipFromEye}, size_{size},
      texels_(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y)) {
    const gl::Target target{{.size = size, .depth = true}};
    target.bind();
    gl::clearDepthAndStencil();
    context.setView(eyeFromWorld, clipFromEye);
    for (const render::Batch& batch : context.frame().batches) {
        if (!batch.hasPolygons()) continue;
        const gl::Faces faces = batch.drawsBackFaces() ? gl::Faces::Both : gl::Faces::Front;
        context.draw(render::depthCallOf(context.frame(), batch, faces),
                     {.depth = gl::Depth::TestAndWrite, .color = gl::Color::Masked});
    }
    glReadPixels(0, 0, size.x, size.y, GL_DEPTH_COMPONENT, GL_FLOAT, texels_.data());
    gl::checkErrors("reading depths back");
}

// Infinite where there is no surface.
double DepthMap::texelDepth(const glm::ivec2& texel) const {
    const glm::ivec2 inside = glm::clamp(texel, {0, 0}, size_ - 1);
    const int index = inside.y * size_.x + inside.x;
    const double stored = texels_[static_cast<std::size_t>(index)];
    if (stored >= 1) return HUGE_VAL;
    // This inverts the projection's third and fourth rows, whether it is perspective or orthographic.
    const double ndc = 2 * stored - 1;
    return (ndc * clipFromEye_[3][3] - clipFromEye_[3][2]) / (ndc * clipFromEye_[2][3] - clipFromEye_[2][2]);
}

std::optional<double> DepthMap::depthAt(const glm::dvec2& place) const {
    if (place != glm::clamp(place, 0.0, 1.0)) return std::nullopt;
    const double depth = texelDepth(glm::dvec2{place.x, 1 - place.y} * glm::dvec2{size_});
    return std::isfinite(depth) ? std::optional{depth} : std::nullopt;
}

bool DepthMap::hides(const glm::dvec3& point) const {
    const glm::dvec4 eye = eyeFromWorld_ * glm::dvec4{point, 1};
    const glm::dvec4 clip = clipFromEye_ * eye;
    if (std::max(std::abs(clip.x), std::abs(clip.y)) >= clip.w) return false;
    // However steep a surface is, one of the four texels around a point on it is at least as far away as the point.
    const glm::ivec2 corner = glm::floor((0.5 + 0.5 * glm::dvec2{clip} / clip.w) * glm::dvec2{size_} - 0.5);
    const double farthest = std::max({texelDepth(corner), texelDepth(corner + glm::ivec2{1, 0}),
                                      texelDepth(corner + glm::ivec2{0, 1}), texelDepth(corner + 1)});
    const double texelSize = 2 * clip.w / (clipFromEye_[1][1] * size_.y);
    return -eye.z > farthest + texelSize;
}

} // namespace shadelab::viewer
