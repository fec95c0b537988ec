#pragma once

#include <shadelab/core/memory.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/mesh.hpp>

#include <array>
#include <bit>

namespace shadelab {

/// Numbers the distinct positions in the order in which they come. Its table holds only numbers, so that it fits in the
/// cache; a position that comes again has mostly just been seen, so it is in the cache too.
template <class Position>
class Welder {
public:
    explicit Welder(std::size_t expected = 0) : slots_{largeVector(std::bit_ceil(2 * expected + 16), noIndex)} {
        reserveLarge(positions, expected);
    }

    Index numberOf(Position position) {
        position += Position{0}; // turns -0 into 0
        Index& slot = slotFor(position);
        if (slot != noIndex) return slot;
        slot = static_cast<Index>(positions.size());
        positions.push_back(position);
        if (3 * positions.size() > 2 * slots_.size()) grow();
        return static_cast<Index>(positions.size() - 1);
    }

    std::vector<Position> positions;

private:
    using Words = std::array<Index, sizeof(Position) / sizeof(Index)>;

    Index& slotFor(const Position& position) {
        const auto words = std::bit_cast<Words>(position); // as bits, even a NaN is equal to itself
        for (std::size_t place = hashOfWords(words);; ++place) {
            Index& slot = slots_[place & (slots_.size() - 1)];
            if (slot == noIndex || sameWords(std::bit_cast<Words>(positions[slot]), words)) return slot;
        }
    }

    void grow() {
        slots_ = largeVector(2 * slots_.size(), noIndex);
        for (Index i = 0; i < positions.size(); ++i) slotFor(positions[i]) = i;
    }

    std::vector<Index> slots_;
};

/// What one welder makes of `positionAt(0)` to `positionAt(count - 1)`, but on all cores: each stretch is welded alone,
/// within the cache, and then what is left of them all.
template <class PositionAt>
Attribute<glm::vec3> weldAll(std::size_t count, const PositionAt& positionAt) {
    constexpr std::size_t stretch = 1U << 16U;
    std::vector<Index> numbers = largeVector<Index>(count);
    std::vector<std::vector<glm::vec3>> distinct(count / stretch + 1);
    parallelRanges(count, stretch, [&](std::size_t begin, std::size_t end) {
        Welder<glm::vec3> welder{(end - begin) / 4};
        for (std::size_t i = begin; i < end; ++i) numbers[i] = welder.numberOf(positionAt(i));
        distinct[begin / stretch] = std::move(welder.positions);
    });
    Welder<glm::vec3> welder{count / 6}; // as in a closed mesh of triangles
    std::vector<Index> renumbered;
    for (std::size_t begin = 0; begin < count; begin += stretch) {
        renumbered.clear();
        for (const glm::vec3& position : distinct[begin / stretch]) renumbered.push_back(welder.numberOf(position));
        for (std::size_t i = begin; i < std::min(begin + stretch, count); ++i) numbers[i] = renumbered[numbers[i]];
    }
    return {std::move(welder.positions), std::move(numbers)};
}

} // namespace shadelab
