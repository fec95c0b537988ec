#pragma once

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab::app {

enum class FontStyle { Regular, Bold, Monospaced };

struct FontFile {
    Path path;
    int index = 0; ///< among the fonts of a collection
};

/// A font with Latin, Greek and Cyrillic letters. The one that a download carries comes first, and then the system's.
std::optional<Path> findFont(FontStyle style);

/// The first of these files that is in any of the folders.
std::optional<Path> firstFontAmong(std::span<const char* const> names, std::span<const Path> folders);

/// Installed fonts that may have the character, the most suitable first. This is slow. Fontconfig answers it on Linux,
/// and a list of the fonts that come with the system does on Windows and macOS.
std::vector<FontFile> fontsFor(char32_t character, FontStyle style);

} // namespace shadelab::app
