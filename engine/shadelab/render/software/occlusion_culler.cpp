#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/render/software/occlusion_culler.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr std::size_t occlusionGrain = 8192; // the vertices or triangles in one parallel task
constexpr float pixelSlack = 1.0F / 128;     // the driver snaps a vertex to 1/256 of a pixel, after its own rounding
constexpr float depthSlack = 4e-5F;          // in NDC, for the rounding of the driver's interpolated depth
constexpr float maxCulledSize = 24;          // in pixels; a larger triangle is always kept

float crossOf(const glm::vec2& a, const glm::vec2& b) {
    return a.x * b.y - a.y * b.x;
}

/// The least integer greater than x, clamped to between 0 and `limit`.
int nextInteger(float x, int limit) {
    return static_cast<int>(glm::clamp(x + 1, 0.0F, static_cast<float>(limit)));
}

} // namespace

void OcclusionCuller::project(std::span<const glm::vec3> positions, const Bounds& bounds, const Raster& raster) {
    // A rounding error in eye space grows on the screen as a vertex nears the camera. Below `minW`, it could exceed the
    // slacks above.
    constexpr float relativeError = 3e-7F; // a few roundings of a float
    constexpr float safetyFactor = 4;
    const glm::vec4 farthest{glm::max(glm::abs(bounds.min), glm::abs(bounds.max)), 1};
    float rounding = 0;
    for (int i = 0; i < 4; ++i) rounding += relativeError * farthest[i] * glm::length(glm::vec3{raster.eyeFromMesh[i]});
    const glm::vec2 half = glm::vec2{raster.size} / 2.0F;
    const glm::mat4& projection = raster.clipFromEye;
    const float minW =
        safetyFactor * rounding *
        std::max((half.y * projection[1][1] + half.x) / pixelSlack, std::abs(projection[2][2]) / depthSlack);

    const glm::mat4 clipFromMesh = projection * raster.eyeFromMesh;
    reserveLarge(projected_, positions.size());
    projected_.resize(positions.size());
    parallelRanges(positions.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const glm::vec4 clip = clipFromMesh * glm::vec4{positions[i], 1};
            const glm::vec3 point = glm::vec3{clip} / clip.w;
            const bool precise = clip.w > minW && std::abs(point.z) < 1 - depthSlack;
            projected_[i] = {(glm::vec2{point} + 1.0F) * half, precise ? point.z : NAN};
        }
    });
}

template <bool WritesDepth>
bool OcclusionCuller::mayBeVisible(const glm::uvec3& triangle, const Raster& raster) {
    const glm::vec3& a = projected_[triangle.x];
    const glm::vec3& b = projected_[triangle.y];
    const glm::vec3& c = projected_[triangle.z];
    if (std::isnan(a.z + b.z + c.z)) return true;
    const float winding = std::copysign(1.0F, crossOf(b - a, c - a));
    if (WritesDepth && winding != frontWinding_) return true; // a back face seldom occludes anything
    const glm::vec3 low = glm::min(glm::min(a, b), c) - glm::vec3{pixelSlack, pixelSlack, 0};
    const glm::vec3 high = glm::max(glm::max(a, b), c) + glm::vec3{pixelSlack, pixelSlack, 0};
    const glm::vec3 size = high - low;
    if (size.x > maxCulledSize || size.y > maxCulledSize) return true;

    const float area = winding * crossOf(b - a, c - a);
    const float edgeSlack = 2 * pixelSlack * (size.x + size.y);
    // The driver's interpolated depth may overshoot the corners' by a fraction of their range. In a sliver it may
    // overshoot by any amount, and rounding may even reverse the winding.
    const bool sliver = area < 3 * edgeSlack;
    if (raster.frontOnly && winding != frontWinding_ && !sliver) return false;
    const float overshoot = sliver ? INFINITY : 3 * size.z * edgeSlack / area + depthSlack;
    const float outside = sliver ? -area - 2 * edgeSlack : -edgeSlack;
    const glm::vec3 step = winding * glm::vec3{a.y - b.y, b.y - c.y, c.y - a.y};

    float deepest = -INFINITY; // of the depths at the samples that it may cover
    float* depths = depthBuffer_.data();
    for (const glm::vec2& sample : raster.samples) {
        const int left = nextInteger(low.x - sample.x, raster.size.x);
        const int right = nextInteger(high.x - sample.x, raster.size.x);
        const int top = left < right ? nextInteger(high.y - sample.y, raster.size.y) : 0;
        for (int y = nextInteger(low.y - sample.y, raster.size.y); y < top; ++y) {
            const glm::vec3 point{glm::vec2{left, y} + sample, 0};
            glm::vec3 edges = winding * glm::vec3{crossOf(a - point, b - point), crossOf(b - point, c - point),
                                                  crossOf(c - point, a - point)};
            // This loop has no branch, because one would be mispredicted at every edge.
            for (int x = left; x < right; ++x, edges += step) {
                // Two threads may store at once. Either depth is conservative, even if it is not the nearer.
                const std::atomic_ref depth{depths[y * raster.size.x + x]};
                const float stored = depth.load(std::memory_order_relaxed);
                const float inside = glm::min(glm::min(edges.x, edges.y), edges.z);
                deepest = glm::max(deepest, glm::min(stored, std::copysign(INFINITY, inside - outside)));
                if constexpr (WritesDepth) {
                    const float covered = glm::max(high.z + overshoot, std::copysign(INFINITY, edgeSlack - inside));
                    depth.store(glm::min(stored, covered), std::memory_order_relaxed);
                }
            }
            if (!WritesDepth && deepest > low.z - overshoot) return true;
        }
        depths += std::ptrdiff_t{raster.size.x} * raster.size.y;
    }
    return deepest > low.z - overshoot;
}

const std::vector<glm::uvec3>& OcclusionCuller::visible(std::span<const glm::vec3> positions, const Bounds& bounds,
                                                        std::span<const glm::uvec3> triangles, const Raster& raster) {
    project(positions, bounds, raster);
    frontWinding_ = std::copysign(1.0F, glm::determinant(raster.eyeFromMesh));
    const std::size_t samples = static_cast<std::size_t>(raster.size.x * raster.size.y) * raster.samples.size();
    reserveLarge(depthBuffer_, samples);
    depthBuffer_.assign(samples, 2);
    kept_.resize(triangles.size());
    parallelRanges(triangles.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) kept_[i] = mayBeVisible<true>(triangles[i], raster) ? 1 : 0;
    });
    // A second pass culls the triangles that were tested before their occluders.
    parallelRanges(triangles.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            kept_[i] = kept_[i] != 0 && mayBeVisible<false>(triangles[i], raster) ? 1 : 0;
    });
    visible_.clear();
    reserveLarge(visible_, static_cast<std::size_t>(std::ranges::count(kept_, 1)));
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if (kept_[i] != 0) visible_.push_back(triangles[i]);
    }
    return visible_;
}

} // namespace shadelab::render
