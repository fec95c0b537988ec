#pragma once

#include "viewer/panels/code_rows.hpp"

#include <optional>

namespace shadelab::viewer {

/// The scrolling part of the code view: one file, with line numbers, syntax colours, values and messages.
class CodeText {
public:
    struct Clicks {
        std::optional<std::string> variable;
        std::optional<CodeMessage> finding; ///< a message that is not an error
    };

    /// Fills the rest of the window. `shownVariable` is marked wherever it occurs.
    Clicks show(const ListedFile& file, std::span<const program::RecordedValue> values,
                std::span<const CodeMessage> messages, const std::string& shownVariable);

    /// Chooses the iteration whose values the folded lines show. It draws nothing if the latest `show` had no choice.
    void showIterationSlider();

    /// The next `show` scrolls so that this fraction of the view lies above the line.
    void scrollTo(int line, float fraction) { scrollTarget_ = {line, fraction}; }

private:
    void scroll(std::span<const CodeRow> rows);
    void showRow(const ListedFile& file, const CodeRow& row, const std::string& shownVariable);
    void showSpans(const CodeLine& line, const std::string& shownVariable);
    void showValue(const CodeRow& row, float left);

    Path file_;
    std::set<int> toggledLines_;
    std::optional<std::pair<int, float>> scrollTarget_;
    std::size_t rowCount_ = 0; ///< in the previous frame
    int topLine_ = 0;
    std::size_t iteration_ = 0;
    std::size_t iterations_ = 0;
    Clicks clicked_;
};

} // namespace shadelab::viewer
