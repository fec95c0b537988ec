#pragma once

// Text in UTF-16 or UTF-32.

#include <shadelab/core/platform.hpp>

#include <functional>

namespace shadelab {

/// Recognises these encodings by a byte order mark, and UTF-16 also by its first characters.
std::optional<platform::Encoding> wideEncoding(std::string_view bytes);

/// Changes a text file and keeps its encoding. `edit` is given the bytes as they are, except that wide text is
/// converted to UTF-8 for it and back again. It should add only ASCII characters, since those mean the same in every
/// code page.
std::string editInOwnEncoding(std::string_view bytes, const std::function<std::string(std::string_view)>& edit);

} // namespace shadelab
