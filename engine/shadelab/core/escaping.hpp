#pragma once

// Makes any bytes, such as a file's name, safe to put in a report. What a format cannot hold becomes `?`.

#include <string>
#include <string_view>

namespace shadelab {

/// For an element's content or a quoted attribute.
std::string xmlText(std::string_view text);

/// Valid UTF-8 with no control character but `\n`, so that it cannot send commands to a terminal.
std::string printableText(std::string_view text);

/// A cell as in RFC 4180. One that a spreadsheet would take for a formula gets an apostrophe in front.
std::string csvCell(std::string_view text);

} // namespace shadelab
