#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/render/software/occlusion_culler.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr std::size_t occlusionGrain = 8192;
constexpr float pixelSlack = 1.0F / 128; // the driver snaps a vertex to 1/256 of a pixel, and rounds before that
constexpr float depthSlack = 4e-5F;
constexpr float largestSide = 24; // a larger triangle is left to the driver

float crossOf(const glm::vec2& a, const glm::vec2& b) {
    return a.x * b.y - a.y * b.x;
}

/// The first whole number past x, from 0 to `limit`.
int wholePast(float x, int limit) {
    return static_cast<int>(glm::clamp(x + 1, 0.0F, static_cast<float>(limit)));
}

} // namespace

void OcclusionCuller::project(std::span<const glm::vec3> positions, const Bounds& bounds, const Raster& raster) {
    // Rounding in eye space grows on screen as a vertex nears the eye. Below this w it could outgrow the slacks.
    const glm::vec4 farthest{glm::max(glm::abs(bounds.min), glm::abs(bounds.max)), 1};
    float rounding = 0;
    for (int i = 0; i < 4; ++i) rounding += 3e-7F * farthest[i] * glm::length(glm::vec3{raster.eyeFromMesh[i]});
    const glm::vec2 half = glm::vec2{raster.size} / 2.0F;
    const glm::mat4& lens = raster.clipFromEye;
    const float leastW =
        4 * rounding * std::max((half.y * lens[1][1] + half.x) / pixelSlack, std::abs(lens[2][2]) / depthSlack);

    const glm::mat4 clipFromMesh = lens * raster.eyeFromMesh;
    reserveLarge(projected_, positions.size());
    projected_.resize(positions.size());
    parallelRanges(positions.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const glm::vec4 clip = clipFromMesh * glm::vec4{positions[i], 1};
            const glm::vec3 place = glm::vec3{clip} / clip.w;
            const bool sure = clip.w > leastW && std::abs(place.z) < 1 - depthSlack;
            projected_[i] = {(glm::vec2{place} + 1.0F) * half, sure ? place.z : NAN};
        }
    });
}

template <bool Hides>
bool OcclusionCuller::mayShow(const glm::uvec3& triangle, const Raster& raster) {
    const glm::vec3& a = projected_[triangle.x];
    const glm::vec3& b = projected_[triangle.y];
    const glm::vec3& c = projected_[triangle.z];
    if (std::isnan(a.z + b.z + c.z)) return true;
    const float turn = std::copysign(1.0F, crossOf(b - a, c - a));
    if (Hides && turn != frontTurn_) return true; // a back face seldom hides anything
    const glm::vec3 low = glm::min(glm::min(a, b), c) - glm::vec3{pixelSlack, pixelSlack, 0};
    const glm::vec3 high = glm::max(glm::max(a, b), c) + glm::vec3{pixelSlack, pixelSlack, 0};
    const glm::vec3 size = high - low;
    if (size.x > largestSide || size.y > largestSide) return true;

    const float area = turn * crossOf(b - a, c - a);
    const float edgeSlack = 2 * pixelSlack * (size.x + size.y);
    // The driver's depth may stray past the corners' by a share of their span. In a sliver it may stray by any amount,
    // and rounding may turn the edges round.
    const bool sliver = area < 3 * edgeSlack;
    if (raster.frontOnly && turn != frontTurn_ && !sliver) return false;
    const float stray = sliver ? INFINITY : 3 * size.z * edgeSlack / area + depthSlack;
    const float outside = sliver ? -area - 2 * edgeSlack : -edgeSlack;
    const glm::vec3 step = turn * glm::vec3{a.y - b.y, b.y - c.y, c.y - a.y};

    float deepest = -INFINITY; // of the depths at the samples that it may cover
    float* depths = hiddenBeyond_.data();
    for (const glm::vec2& sample : raster.samples) {
        const int left = wholePast(low.x - sample.x, raster.size.x);
        const int right = wholePast(high.x - sample.x, raster.size.x);
        const int top = left < right ? wholePast(high.y - sample.y, raster.size.y) : 0;
        for (int y = wholePast(low.y - sample.y, raster.size.y); y < top; ++y) {
            const glm::vec3 place{glm::vec2{left, y} + sample, 0};
            glm::vec3 edges = turn * glm::vec3{crossOf(a - place, b - place), crossOf(b - place, c - place),
                                               crossOf(c - place, a - place)};
            // There is no branch in here: it would be mispredicted at every edge.
            for (int x = left; x < right; ++x, edges += step) {
                // Two threads may store at once. Either's depth is true, if not the nearest.
                const std::atomic_ref depth{depths[y * raster.size.x + x]};
                const float hidden = depth.load(std::memory_order_relaxed);
                const float inside = glm::min(glm::min(edges.x, edges.y), edges.z);
                deepest = glm::max(deepest, glm::min(hidden, std::copysign(INFINITY, inside - outside)));
                if constexpr (Hides) {
                    const float covered = glm::max(high.z + stray, std::copysign(INFINITY, edgeSlack - inside));
                    depth.store(glm::min(hidden, covered), std::memory_order_relaxed);
                }
            }
            if (!Hides && deepest > low.z - stray) return true;
        }
        depths += std::ptrdiff_t{raster.size.x} * raster.size.y;
    }
    return deepest > low.z - stray;
}

const std::vector<glm::uvec3>& OcclusionCuller::visible(std::span<const glm::vec3> positions, const Bounds& bounds,
                                                        std::span<const glm::uvec3> triangles, const Raster& raster) {
    project(positions, bounds, raster);
    frontTurn_ = std::copysign(1.0F, glm::determinant(raster.eyeFromMesh));
    const std::size_t samples = static_cast<std::size_t>(raster.size.x * raster.size.y) * raster.samples.size();
    reserveLarge(hiddenBeyond_, samples);
    hiddenBeyond_.assign(samples, 2);
    kept_.resize(triangles.size());
    parallelRanges(triangles.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) kept_[i] = mayShow<true>(triangles[i], raster) ? 1 : 0;
    });
    // A second round drops the triangles that came before those that hide them.
    parallelRanges(triangles.size(), occlusionGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            kept_[i] = kept_[i] != 0 && mayShow<false>(triangles[i], raster) ? 1 : 0;
    });
    visible_.clear();
    reserveLarge(visible_, static_cast<std::size_t>(std::ranges::count(kept_, 1)));
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if (kept_[i] != 0) visible_.push_back(triangles[i]);
    }
    return visible_;
}

} // namespace shadelab::render
