#pragma once

#include <shadelab/geometry/mesh.hpp>

#include <algorithm>
#include <numeric>

namespace shadelab {

/// Union-find with path halving. The representative of a set is its lowest member.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count = 0) { reset(count); }

    void reset(std::size_t count) {
        parents_.resize(count);
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    Index find(Index item) {
        while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
        return item;
    }

    void join(Index a, Index b) {
        a = find(a);
        b = find(b);
        parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<Index> parents_;
};

} // namespace shadelab
