#pragma once

// Lays a file out as rows of equal height: its lines, with their values beside them and their messages under them.

#include "viewer/document/shader_listing.hpp"

#include <shadelab/program/rewrite/recording.hpp>

namespace shadelab::viewer {

struct CodeRow {
    enum class Kind { Code, Value, Error, Warning };

    Kind kind = Kind::Code;
    int line = 0;          ///< 0 for a message about the whole file
    std::string message{}; ///< the part of `whole` that is in this row
    const CodeMessage* whole = nullptr;
    const program::RecordedValue* value = nullptr; ///< the one that is shown in this row
    /// On the first row of a line that has a value, all of the line's values in the order of execution.
    std::vector<const program::RecordedValue*> allValues{};
    bool isUnfolded = false;  ///< the line's other values follow in rows of their own
    Kind marker = Kind::Code; ///< on a row of code, the kind of the messages under it
};

/// The characters before a value's text, which hold the mark for folding and the swatch.
inline constexpr std::size_t valueMarginColumns = 7;

struct CodeLayout {
    std::span<const program::RecordedValue> values{};
    std::span<const CodeMessage> messages{};
    std::set<int> toggledLines{}; ///< those that the user has folded or unfolded
    std::size_t columns = 80;     ///< how many characters fit in a row
    std::size_t iteration = 0;    ///< which of its runs a folded line shows; its last, if it has fewer
};

/// A line that ran once, or once for each corner, starts unfolded. Any other shows the layout's iteration, unless one
/// of its values is not finite. A value that has no room beside its line goes under it. The rows point into the layout.
std::vector<CodeRow> rowsOf(const ListedFile& file, const CodeLayout& layout);

/// The most times that a folded line has run.
std::size_t iterationsOf(std::span<const CodeRow> rows);

std::size_t lengthOf(const CodeLine& line);

bool isFinite(const program::RecordedValue& value);

/// Such as `corner 2  n = (0.000, 1.000, 0.000)`. A matrix is only named, unless `inFull` asks for a line for each row.
std::string formatValue(const program::RecordedValue& value, bool inFull = false);

} // namespace shadelab::viewer
