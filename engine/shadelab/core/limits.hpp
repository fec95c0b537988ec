#pragma once

#include <cstddef>

/// Input that exceeds these limits is rejected before memory is allocated for it.
namespace shadelab::limits {

inline constexpr std::size_t fileBytes = std::size_t{4} << 30U;
inline constexpr std::size_t triangles = 100'000'000;
inline constexpr std::size_t instances = 1'000'000;
inline constexpr int nesting = 256;
/// A model may expand in memory to `unpackedBytes` plus `maxExpansionRatio` times the size of its files.
inline constexpr std::size_t unpackedBytes = std::size_t{256} << 20U;
inline constexpr std::size_t maxExpansionRatio = 64;
inline constexpr int shaderChain = 1024;       ///< operators or `else if`s in a row
inline constexpr double shaderScalars = 65536; ///< scalars in one variable of a shader under test
inline constexpr int imageSide = 16384;
inline constexpr std::size_t picturePixels = std::size_t{8192} * 8192;
inline constexpr int floatPixels = 8192 * 4096;
inline constexpr int segments = 1024;
inline constexpr double coordinate = 1e15;

} // namespace shadelab::limits
