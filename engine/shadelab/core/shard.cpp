#include <shadelab/core/fail.hpp>
#include <shadelab/core/shard.hpp>
#include <shadelab/core/text.hpp>

#include <cmath>

namespace shadelab {

Shard parseShard(const std::string& shard) {
    const std::vector<std::string> parts = split(shard, '/');
    const double index = parseNumber(parts.front()).value_or(-1);
    const double count = parseNumber(parts.back()).value_or(0);
    constexpr double maxShards = 1e6; // keeps the conversion to an integer in range
    const bool inRange = index >= 0 && index <= count && count >= 1 && count < maxShards;
    if (parts.size() != 2 || !inRange || index != std::floor(index) || count != std::floor(count)) {
        fail("--shard cannot be '{}'; write I/N, with I from 1 to N", excerpt(shard));
    }
    // Users count from 1. Shard 0 wraps round to the last, so that counting from 0 also covers everything.
    return {.index = static_cast<std::size_t>(index + count - 1) % static_cast<std::size_t>(count),
            .count = static_cast<std::size_t>(count)};
}

} // namespace shadelab
