#pragma once

#include <cstddef>
#include <functional>

namespace shadelab {

std::size_t coreCount();

/// Calls `work(0)` to `work(count - 1)` on all cores. If several calls throw, the exception with the lowest index is
/// rethrown, so that the error a user sees does not depend on timing.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work);

/// The same over the ranges `[begin, end)` of at most `grain` items that cover `[0, count)`.
void parallelRanges(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work);

} // namespace shadelab
