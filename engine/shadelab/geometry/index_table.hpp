#pragma once

#include <shadelab/core/memory.hpp>
#include <shadelab/geometry/mesh.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <functional>

namespace shadelab {

template <std::size_t Size>
Index hashOfWords(const std::array<Index, Size>& words) {
    constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15U; // 2^64 / phi, as in Fibonacci hashing
    std::uint64_t hash = 0;
    for (const Index word : words) hash = (std::rotl(hash, 29) ^ word) * goldenRatio;
    return static_cast<Index>(hash >> 32U);
}

/// Compares inline, where the arrays' operator== would call memcmp.
template <std::size_t Size>
bool sameWords(const std::array<Index, Size>& a, const std::array<Index, Size>& b) {
    return std::ranges::equal(a, b, std::equal_to<Index>{});
}

/// A hash map from a few integers to an index. It uses linear probing in one flat array, because `std::unordered_map`
/// would allocate a node for each of millions of vertices.
template <std::size_t KeySize>
class IndexTable {
public:
    using Key = std::array<Index, KeySize>;

    explicit IndexTable(std::size_t expected = 0)
        : slots_{largeVector<Slot>(std::bit_ceil(expected + expected / 2 + minSlots))} {}

    /// Returns the key's index, which is `index` if the key is new.
    Index insert(const Key& key, Index index) {
        if (4 * size_ > 3 * slots_.size()) grow(); // at a load factor of 3/4
        Slot& slot = slotFor(key);
        if (slot.index == noIndex) {
            slot = {key, index};
            ++size_;
        }
        return slot.index;
    }

private:
    static constexpr std::size_t minSlots = 16;

    struct Slot {
        Key key{};
        Index index = noIndex;
    };

    Slot& slotFor(const Key& key) {
        for (std::size_t probe = hashOfWords(key);; ++probe) {
            Slot& slot = slots_[probe & (slots_.size() - 1)];
            if (slot.index == noIndex || sameWords(slot.key, key)) return slot;
        }
    }

    void grow() {
        std::vector<Slot> old = largeVector<Slot>(2 * slots_.size());
        old.swap(slots_);
        for (const Slot& slot : old) {
            if (slot.index != noIndex) slotFor(slot.key) = slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t size_ = 0;
};

} // namespace shadelab
