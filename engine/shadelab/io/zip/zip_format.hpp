#pragma once

// The constants of PKWARE's ZIP format that both the reader and the writer need, and our limits.

#include <cstdint>
#include <string_view>

namespace shadelab::zip {

inline constexpr std::string_view localHeaderMagic = "PK\3\4";
inline constexpr std::string_view centralHeaderMagic = "PK\1\2";
inline constexpr std::string_view endRecordMagic = "PK\5\6";

inline constexpr std::uint16_t storedMethod = 0;
inline constexpr std::uint16_t deflateMethod = 8;
inline constexpr std::uint16_t utf8Flag = 1U << 11U;

/// An archive that exceeds one of these is refused before anything is unpacked. Its files must also stay within the
/// expansion that `limits::unpackedBytes` and `limits::maxExpansionRatio` allow a model.
inline constexpr std::uint64_t maxEntries = 10'000;
inline constexpr std::uint64_t maxTotalBytes = std::uint64_t{2} << 30U;
inline constexpr std::size_t maxNameBytes = 1024;
inline constexpr std::size_t maxFolderDepth = 32;

} // namespace shadelab::zip
