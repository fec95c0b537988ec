#pragma once

#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/mesh.hpp>

#include <array>
#include <bit>

namespace shadelab {

/// Gives each distinct position an index, in order of first appearance. The hash table holds only indices, so that it
/// fits in the cache. A repeated position has usually been seen recently, so it is in the cache too.
template <class Position>
class Welder {
public:
    explicit Welder(std::size_t expected = 0) : slots_{largeVector(std::bit_ceil(2 * expected + minSlots), noIndex)} {
        reserveLarge(positions, expected);
    }

    Index numberOf(Position position) {
        position += Position{0}; // turns -0 into 0
        Index& slot = slotFor(position);
        if (slot != noIndex) return slot;
        slot = static_cast<Index>(positions.size());
        positions.push_back(position);
        if (3 * positions.size() > 2 * slots_.size()) grow(); // at a load factor of 2/3
        return static_cast<Index>(positions.size() - 1);
    }

    std::vector<Position> positions;

private:
    static constexpr std::size_t minSlots = 16;

    using Words = std::array<Index, sizeof(Position) / sizeof(Index)>;

    Index& slotFor(const Position& position) {
        const auto words = std::bit_cast<Words>(position); // as bits, even a NaN is equal to itself
        for (std::size_t probe = hashOfWords(words);; ++probe) {
            Index& slot = slots_[probe & (slots_.size() - 1)];
            if (slot == noIndex || sameWords(std::bit_cast<Words>(positions[slot]), words)) return slot;
        }
    }

    void grow() {
        slots_ = largeVector(2 * slots_.size(), noIndex);
        for (Index i = 0; i < positions.size(); ++i) slotFor(positions[i]) = i;
    }

    std::vector<Index> slots_;
};

/// Welds `positionAt(0)` to `positionAt(count - 1)` on all cores, with the same result as a single `Welder`. Each chunk
/// is first welded on its own, which stays within the cache, and then the chunks' distinct positions are merged.
template <class PositionAt>
Attribute<glm::vec3> weldAll(std::size_t count, const PositionAt& positionAt) {
    constexpr std::size_t chunkSize = 1U << 16U;
    std::vector<Index> indices = largeVector<Index>(count);
    std::vector<std::vector<glm::vec3>> distinct(count / chunkSize + 1);
    parallelRanges(count, chunkSize, [&](std::size_t begin, std::size_t end) {
        Welder<glm::vec3> welder{(end - begin) / 4};
        for (std::size_t i = begin; i < end; ++i) indices[i] = welder.numberOf(positionAt(i));
        distinct[begin / chunkSize] = std::move(welder.positions);
    });
    Welder<glm::vec3> welder{count / 6}; // a closed triangle mesh has about six corners per vertex
    std::vector<Index> remap;
    for (std::size_t begin = 0; begin < count; begin += chunkSize) {
        remap.clear();
        for (const glm::vec3& position : distinct[begin / chunkSize]) remap.push_back(welder.numberOf(position));
        for (std::size_t i = begin; i < std::min(begin + chunkSize, count); ++i) indices[i] = remap[indices[i]];
    }
    return {std::move(welder.positions), std::move(indices)};
}

} // namespace shadelab
