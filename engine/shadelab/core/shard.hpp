#pragma once

#include <cstddef>
#include <string>

namespace shadelab {

/// One of `count` parts of the work, which takes every `count`th item.
struct Shard {
    std::size_t index = 0;
    std::size_t count = 1;

    [[nodiscard]] bool takes(std::size_t number) const { return number % count == index; }
};

/// Parses the `I/N` of `--shard`. Throws an InputError.
Shard parseShard(const std::string& shard);

} // namespace shadelab
