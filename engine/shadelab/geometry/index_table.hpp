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
    std::uint64_t hash = 0;
    for (const Index word : words) hash = (std::rotl(hash, 29) ^ word) * 0x9E3779B97F4A7C15U;
    return static_cast<Index>(hash >> 32U);
}

/// == would call memcmp.
template <std::size_t Size>
bool sameWords(const std::array<Index, Size>& a, const std::array<Index, Size>& b) {
    return std::ranges::equal(a, b, std::equal_to<Index>{});
}

/// A map from a few integers to an index. It is one flat array: `std::unordered_map` would allocate for each of
/// millions of vertices.
template <std::size_t KeySize>
class IndexTable {
public:
    using Key = std::array<Index, KeySize>;

    explicit IndexTable(std::size_t expected = 0)
        : slots_{largeVector<Slot>(std::bit_ceil(expected + expected / 2 + 16))} {}

    /// Returns the key's index, which is `index` if the key is new.
    Index insert(const Key& key, Index index) {
        if (4 * size_ > 3 * slots_.size()) grow();
        Slot& slot = slotFor(key);
        if (slot.index == noIndex) {
            slot = {key, index};
            ++size_;
        }
        return slot.index;
    }

private:
    struct Slot {
        Key key{};
        Index index = noIndex;
    };

    Slot& slotFor(const Key& key) {
        for (std::size_t place = hashOfWords(key);; ++place) {
            Slot& slot = slots_[place & (slots_.size() - 1)];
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
