// Parallel rays from a row of the ground's texels pass through rows of voxels. The shadow on the whole row is therefore
// the bitwise OR of those rows, each shifted by how far the rays have moved along x.

#include <shadelab/core/parallel.hpp>
#include <shadelab/render/environment/ground_occlusion.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <vector>

namespace shadelab::render {
namespace {

constexpr int groundTexels = VoxelGrid::discCells;
constexpr int gridMargin = (groundTexels - VoxelGrid::side) / 2; ///< from the edge of the map to that of the grid

struct SkyRay {
    glm::dvec3 direction;
    glm::vec4 weight; ///< its share of each of the map's channels
};

/// A Fibonacci lattice, which spreads any number of points evenly over the unit square.
glm::dvec2 latticePoint(int index, int count) {
    return {glm::fract((index + 0.5) * std::numbers::phi), (index + 0.5) / count};
}

/// Importance samples each of the four channels, and lets every ray count in all of them, weighted by the balance
/// heuristic (Veach and Guibas, "Optimally Combining Sampling Techniques for Monte Carlo Rendering", 1995).
std::vector<SkyRay> skyRaysOf(const trace::OverheadSky& sky, int raysPerChannel) {
    std::vector<SkyRay> rays;
    glm::vec4 totalWeight{0};
    const auto add = [&](const glm::dvec3& direction) {
        const glm::dvec4 pdfs{sky.relativePdf(direction), 1};
        rays.push_back({direction, pdfs / (pdfs.r + pdfs.g + pdfs.b + pdfs.a)});
        totalWeight += rays.back().weight;
    };
    // The colours take turns on one lattice, since lattices of their own would give a grey sky each direction thrice.
    for (int i = 0; i < 3 * raysPerChannel; ++i) {
        if (sky.irradiance()[i % 3] > 0) add(sky.sample(i % 3, latticePoint(i, 3 * raysPerChannel)));
    }
    for (int i = 0; i < raysPerChannel; ++i) {
        const glm::dvec2 u = latticePoint(i, raysPerChannel);
        add(trace::sampleCosineHemisphere({0, 1, 0}, {u.y, u.x}));
    }
    constexpr float minTotalWeight = 1e-30F; // for a channel in which the sky is black
    for (SkyRay& ray : rays) ray.weight /= glm::max(totalWeight, minTotalWeight);
    return rays;
}

/// The cells that a ray from the middle of a texel passes through, relative to that texel and sorted by z.
std::vector<glm::ivec3> cellsAlong(const glm::dvec3& direction, int topLayer) {
    const glm::dvec3 step = direction / trace::maxComponent(direction);
    std::vector<glm::ivec3> cells;
    for (int i = 0; i < groundTexels - gridMargin; ++i) { // by then it has left the grid from any texel
        const glm::ivec3 cell = glm::floor(glm::dvec3{0.5, 0, 0.5} + (i + 0.5) * step);
        if (cell.y > topLayer) break;
        cells.push_back(cell);
    }
    if (direction.z < 0) std::ranges::reverse(cells);
    return cells;
}

/// A bit for each texel of a row of the map. There is room on both sides for the shadow that falls beyond the map.
class ShadowRow {
public:
    /// `firstTexel` is where the shadow of the first voxel falls.
    void add(const VoxelGrid::Row& voxels, int firstTexel) {
        const int firstBit = firstTexel + groundTexels;
        std::size_t word = static_cast<std::size_t>(firstBit) / wordBits;
        const std::size_t shift = static_cast<std::size_t>(firstBit) % wordBits;
        for (const std::uint64_t bits : voxels) {
            words_[word] |= bits << shift;
            ++word;
            if (shift != 0) words_[word] |= bits >> (wordBits - shift);
        }
    }

    /// Adds the weight to each of the row's texels that is in shadow.
    void accumulate(const glm::vec4& weight, glm::vec4* texels) const {
        for (std::size_t word = 0; word < wordsInMap; ++word) {
            for (std::uint64_t bits = words_[wordsInMap + word]; bits != 0; bits &= bits - 1)
                texels[word * wordBits + static_cast<std::size_t>(std::countr_zero(bits))] += weight;
        }
    }

private:
    static constexpr std::size_t wordBits = VoxelGrid::wordBits;
    static constexpr std::size_t wordsInMap = groundTexels / wordBits;
    std::array<std::uint64_t, 3 * wordsInMap> words_{};
};

/// `z` is the texels' row in the grid's coordinates, and may lie outside the grid.
ShadowRow shadowOnRow(const VoxelGrid& voxels, const std::vector<glm::ivec3>& cells, int z) {
    ShadowRow shadow;
    auto cell = std::ranges::partition_point(cells, [&](const glm::ivec3& at) { return z + at.z < voxels.first().z; });
    for (; cell != cells.end() && z + cell->z <= voxels.last().z; ++cell)
        shadow.add(voxels.row(cell->y, z + cell->z), gridMargin - cell->x);
    return shadow;
}

/// Whether an object's surface passes through the cell that stands on a texel.
bool isTouched(const VoxelGrid& voxels, const glm::ivec2& texel) {
    const glm::ivec2 cell = texel - gridMargin;
    if (std::min(cell.x, cell.y) < 0 || std::max(cell.x, cell.y) >= VoxelGrid::side) return false;
    const auto x = static_cast<std::size_t>(cell.x);
    return ((voxels.row(0, cell.y)[x / VoxelGrid::wordBits] >> (x % VoxelGrid::wordBits)) & 1U) != 0;
}

/// A 3 by 3 binomial filter, which hides the voxels' steps. A texel that an object touches is fully blocked although
/// part of it may be seen, and would draw a jagged black outline. Such a texel therefore takes its neighbours' values.
glm::vec4 smoothedAt(const FloatImage& map, const VoxelGrid& voxels, const glm::ivec2& texel) {
    glm::vec4 sum{0};
    float totalWeight = 0;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            if (isTouched(voxels, texel + glm::ivec2{x, y})) continue;
            const auto weight = static_cast<float>((2 - std::abs(x)) * (2 - std::abs(y)));
            sum += weight * map.at(texel.x + x, texel.y + y);
            totalWeight += weight;
        }
    }
    return totalWeight > 0 ? sum / totalWeight : map.at(texel.x, texel.y);
}

} // namespace

FloatImage groundOcclusion(const VoxelGrid& voxels, const trace::OverheadSky& sky, const glm::dmat3& worldFromSky,
                           int raysPerChannel) {
    constexpr std::size_t rowsPerTask = 16;
    const std::vector<SkyRay> rays = skyRaysOf(sky, raysPerChannel);
    std::vector<std::vector<glm::ivec3>> cells;
    cells.reserve(rays.size());
    for (const SkyRay& ray : rays) cells.push_back(cellsAlong(worldFromSky * ray.direction, voxels.last().y));

    FloatImage map = FloatImage::blank(glm::ivec2{groundTexels});
    parallelRanges(groundTexels, rowsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = 0; i < rays.size(); ++i) {
            for (auto row = static_cast<int>(begin); row < static_cast<int>(end); ++row)
                shadowOnRow(voxels, cells[i], row - gridMargin).accumulate(rays[i].weight, &map.at(0, row));
        }
    });
    FloatImage smoothed = FloatImage::blank(map.size); // its border lies outside the disc, and stays unshadowed
    parallelFor(groundTexels - 2, [&](std::size_t row) {
        for (glm::ivec2 texel{1, row + 1}; texel.x + 1 < groundTexels; ++texel.x)
            smoothed.at(texel.x, texel.y) = smoothedAt(map, voxels, texel);
    });
    return smoothed;
}

} // namespace shadelab::render
