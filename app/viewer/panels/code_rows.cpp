#include "viewer/panels/code_rows.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace shadelab::viewer {
namespace {

using LineValues = std::vector<const program::RecordedValue*>;

std::string formatComponent(double number, const glsl::Type& type) {
    if (type.base == glsl::Type::Base::Bool) return number != 0 ? "true" : "false";
    if (type.isInteger()) return fmt::format("{:.0f}", number);
    if (std::isnan(number)) return "NaN";
    const double size = std::abs(number);
    // A small number must not look like 0, since the two behave so differently in a division.
    const bool fitsThreeDecimals = size == 0 || (size >= 0.001 && size < 1000);
    return fitsThreeDecimals ? fmt::format("{:.3f}", number + 0.0) : fmt::format("{:.3g}", number);
}

bool startsUnfolded(const LineValues& values) {
    constexpr std::size_t maxRows = 4;
    std::set<std::pair<std::string, std::optional<int>>> distinct;
    for (const program::RecordedValue* value : values) distinct.emplace(value->name, value->corner);
    return values.size() <= maxRows && distinct.size() == values.size();
}

/// A line may write several variables. The last one stands for it, so this has one value for each time that it ran.
LineValues runsOf(LineValues values) {
    const std::string last = values.back()->name;
    std::erase_if(values, [&](const program::RecordedValue* value) { return value->name != last; });
    return values;
}

void appendMessageRows(const CodeMessage& message, int line, std::size_t columns, std::vector<CodeRow>& rows) {
    const CodeRow blank{
        .kind = message.isError ? CodeRow::Kind::Error : CodeRow::Kind::Warning, .line = line, .whole = &message};
    rows.push_back(blank);
    std::string_view rest = message.text;
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
        if (!rows.back().message.empty() && rows.back().message.size() + 1 + word.size() > columns)
            rows.push_back(blank);
        std::string& text = rows.back().message;
        text += (text.empty() ? "" : " ") + std::string{word};
    }
}

/// It does not depend on the numbers, so that the rows stay still while a slider moves.
std::size_t usualWidthOf(const program::RecordedValue* value) {
    constexpr std::size_t numberColumns = std::string_view{"-0.000, "}.size();
    constexpr std::size_t cornerColumns = std::string_view{"corner 1  "}.size();
    const std::size_t numbers = value->type.isMatrix() ? 1 : value->components.size();
    return valueMarginColumns + (value->corner ? cornerColumns : 0) + value->name.size() + 3 + numbers * numberColumns;
}

void appendLineRows(const CodeLine& text, int line, const LineValues& values, const CodeLayout& layout,
                    std::vector<CodeRow>& rows) {
    rows.push_back({.line = line});
    if (values.empty()) return;
    const bool isUnfolded = values.size() > 1 && startsUnfolded(values) != layout.toggledLines.contains(line);
    const auto faulty = std::ranges::find_if(values, [](const auto* value) { return !isFinite(*value); });
    const LineValues runs = runsOf(values);
    const auto* chosen = faulty != values.end() ? *faulty : runs[std::min(layout.iteration, runs.size() - 1)];
    const auto* shown = isUnfolded ? values.front() : chosen;
    if (lengthOf(text) + usualWidthOf(shown) > layout.columns)
        rows.push_back({.kind = CodeRow::Kind::Value, .line = line});
    rows.back().value = shown;
    rows.back().allValues = values;
    rows.back().isUnfolded = isUnfolded;
    for (std::size_t i = 1; isUnfolded && i < values.size(); ++i)
        rows.push_back({.kind = CodeRow::Kind::Value, .line = line, .value = values[i]});
}

} // namespace

std::vector<CodeRow> rowsOf(const ListedFile& file, const CodeLayout& layout) {
    const int lineCount = static_cast<int>(file.lines.size());
    std::map<int, LineValues> values;
    for (const program::RecordedValue& value : layout.values) {
        if (value.place.file == file.path) values[value.place.line].push_back(&value);
    }
    std::map<int, std::vector<const CodeMessage*>> messages;
    for (const CodeMessage& message : layout.messages) {
        // A compiler reports a missing brace just past the last line.
        if (message.place.file == file.path || message.place.file.empty())
            messages[std::clamp(message.place.line, 0, lineCount)].push_back(&message);
    }

    std::vector<CodeRow> rows;
    for (int line = 0; line <= lineCount; ++line) {
        const std::size_t codeRow = rows.size();
        if (line > 0) {
            const auto own = values.find(line);
            appendLineRows(file.lines[static_cast<std::size_t>(line - 1)], line,
                           own != values.end() ? own->second : LineValues{}, layout, rows);
        }
        if (!messages.contains(line)) continue;
        for (const CodeMessage* message : messages[line]) appendMessageRows(*message, line, layout.columns, rows);
        rows[codeRow].marker = rows.back().kind;
    }
    return rows;
}

std::size_t iterationsOf(std::span<const CodeRow> rows) {
    std::size_t most = 0;
    for (const CodeRow& row : rows) {
        // A counter is written once more than its loop runs.
        if (!row.allValues.empty() && !row.isUnfolded && !row.allValues.back()->type.isInteger())
            most = std::max(most, runsOf(row.allValues).size());
    }
    return most;
}

std::size_t lengthOf(const CodeLine& line) {
    std::size_t length = 0;
    for (const SyntaxSpan& span : line) length += span.text.size();
    return length;
}

bool isFinite(const program::RecordedValue& value) {
    return std::ranges::all_of(value.components, [](double number) { return std::isfinite(number); });
}

std::string formatValue(const program::RecordedValue& value, bool inFull) {
    const glsl::Type& type = value.type;
    std::string text = value.corner ? fmt::format("corner {}  ", *value.corner + 1) : "";
    text += value.name + (value.kind == program::Write::Kind::Return ? " " : " = ");
    if (type.isMatrix() && !inFull) return text + glsl::spell(type) + (isFinite(value) ? "(...)" : "(not finite)");

    std::vector<std::string> numbers;
    numbers.reserve(value.components.size());
    for (const double number : value.components) numbers.push_back(formatComponent(number, type));
    if (!type.isMatrix())
        return text + fmt::format(fmt::runtime(type.isScalar() ? "{}" : "({})"), fmt::join(numbers, ", "));
    const auto rows = static_cast<std::size_t>(type.rows);
    for (std::size_t row = 0; row < rows; ++row) {
        text += "\n";
        for (std::size_t i = row; i < numbers.size(); i += rows) text += fmt::format("{:>10}", numbers[i]);
    }
    return text;
}

} // namespace shadelab::viewer
