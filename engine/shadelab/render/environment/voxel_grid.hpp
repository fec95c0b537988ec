#pragma once

#include <shadelab/render/batch.hpp>
#include <shadelab/scene/shadow_catcher.hpp>

#include <array>
#include <cstdint>
#include <vector>

namespace shadelab::render {

/// The objects' surfaces as one bit for each cubic cell. The grid stands on the middle of the shadow catcher.
class VoxelGrid {
public:
    /// The disc's diameter in cells. The objects' bounding sphere is a third as wide, and so fits in the grid.
    static constexpr int discCells = 512;
    static constexpr int wordBits = 64;
    static constexpr int side = 3 * wordBits;

    /// The cells along x. The lowest bit of the first word is the first cell.
    using Row = std::array<std::uint64_t, side / wordBits>;

    explicit VoxelGrid(const CatcherDisc& disc);

    /// Marks the cells that a batch of polygons passes through. Varying opacity is alpha tested, as in a shadow map.
    void add(const Batch& batch);

    [[nodiscard]] const Row& row(int y, int z) const { return rows_[rowIndex(y, z)]; }

    /// The box around the marked cells, inclusive. While there are none, `last` is less than `first`.
    [[nodiscard]] const glm::ivec3& first() const { return first_; }
    [[nodiscard]] const glm::ivec3& last() const { return last_; }

private:
    static std::size_t rowIndex(int y, int z) {
        return static_cast<std::size_t>(z) * side + static_cast<std::size_t>(y);
    }
    void mark(const glm::vec3& position);

    glm::dmat4 gridFromWorld_;
    std::vector<Row> rows_;
    glm::ivec3 first_{side};
    glm::ivec3 last_{-1};
};

} // namespace shadelab::render
