#include "common/font_search.hpp"

#include <shadelab/core/platform.hpp>

#include <array>

namespace shadelab::app {

std::vector<FontFile> fontsFor(char32_t /*character*/, FontStyle /*style*/) {
    constexpr std::array names{
        // Windows: alphabets, symbols, Chinese, Japanese, Korean, Indic scripts, Thai and African scripts
        "segoeui.ttf", "seguisym.ttf", "msyh.ttc", "YuGothR.ttc", "malgun.ttf", "Nirmala.ttf", "Nirmala.ttc",
        "LeelawUI.ttf", "ebrima.ttf",
        // macOS
        "Arial Unicode.ttf", "Hiragino Sans GB.ttc", "AppleSDGothicNeo.ttc", "Apple Symbols.ttf"};
    const std::vector<Path> folders = platform::fontFolders();
    std::vector<FontFile> files;
    for (const char* name : names) {
        if (const auto path = firstFontAmong({&name, 1}, folders)) files.push_back({.path = *path});
    }
    return files;
}

} // namespace shadelab::app
