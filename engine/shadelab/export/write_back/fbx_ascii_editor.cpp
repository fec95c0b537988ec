#include <shadelab/core/fail.hpp>
#include <shadelab/export/write_back/fbx_editor.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// Turns the changes into replacements of spans of text, which follow the file's own indentation and line endings.
class AsciiSplicer {
public:
    AsciiSplicer(std::string_view text, std::string_view parsed) : text_{text}, parsed_{parsed} {
        if (const std::size_t first = text.find_first_of("\r\n"); first != std::string_view::npos)
            lineEnd_ = text.substr(first, text.substr(first).starts_with("\r\n") ? 2 : 1);
    }

    void changeValues(const Record& record, const std::map<std::size_t, NewValue>& values) {
        if (record.array() != nullptr) fail("the record '{}' holds an array where single values belong", record.name);
        std::size_t end = offsetOf(record) + record.name.size() + 1; // past the colon
        for (std::size_t i = 0; i < record.values.size() || values.contains(i); ++i) {
            if (i >= record.values.size()) {
                splices_.push_back({end, end, separatorBefore(i, values.at(i)) + format(values.at(i), "")});
                continue;
            }
            const std::size_t start = nextValue(end);
            end =
                parsed_[start] == '"' ? parsed_.find('"', start + 1) + 1 : parsed_.find_first_of(" \t\n,;{}\"", start);
            if (values.contains(i)) splices_.push_back({start, end, format(values.at(i), "")});
        }
    }

    void addChildren(const Record& parent, const std::vector<NewRecord>& children) {
        const std::string outer = indentOf(offsetOf(parent));
        const std::string inner =
            parent.children.empty() ? outer + indentStep_ : indentOf(offsetOf(parent.children.back()));
        if (inner.size() > outer.size()) indentStep_ = inner.substr(outer.size());
        std::string lines;
        for (const NewRecord& child : children) lines += format(child, inner);

        const std::size_t end = offsetOf(parent) + parent.extent.size();
        if (!parent.extent.ends_with('}')) {
            splices_.push_back({end, end, " {" + lineEnd_ + lines + outer + '}'});
            return;
        }
        const std::size_t brace = end - 1;
        const std::size_t line = lineStart(brace);
        const bool braceIsAlone = line + indentOf(brace).size() == brace;
        splices_.push_back(braceIsAlone ? Splice{line, line, lines} : Splice{brace, brace, lineEnd_ + lines + outer});
    }

    std::string finish() {
        std::ranges::stable_sort(splices_, {}, &Splice::start);
        std::string out;
        std::size_t next = 0;
        for (const Splice& splice : splices_) {
            out.append(text_.substr(next, splice.start - next)).append(splice.text);
            next = splice.end;
        }
        out.append(text_.substr(next));
        return out;
    }

private:
    struct Splice {
        std::size_t start;
        std::size_t end;
        std::string text;
    };

    [[nodiscard]] std::size_t offsetOf(const Record& record) const {
        return static_cast<std::size_t>(record.extent.data() - parsed_.data());
    }

    [[nodiscard]] std::size_t lineStart(std::size_t offset) const { return parsed_.rfind('\n', offset) + 1; }

    [[nodiscard]] std::string indentOf(std::size_t offset) const {
        const std::size_t start = lineStart(offset);
        return std::string{parsed_.substr(start, parsed_.find_first_not_of(" \t", start) - start)};
    }

    /// Skips whitespace, commas and comments.
    [[nodiscard]] std::size_t nextValue(std::size_t offset) const {
        while (static_cast<unsigned char>(parsed_[offset]) <= ' ' || parsed_[offset] == ',' || parsed_[offset] == ';')
            offset = parsed_[offset] == ';' ? parsed_.find('\n', offset) : offset + 1;
        return offset;
    }

    /// Autodesk's programs put a space before a text, and none before a number.
    static std::string separatorBefore(std::size_t index, const NewValue& value) {
        if (index == 0) return " ";
        return std::holds_alternative<std::string>(value) ? ", " : ",";
    }

    [[nodiscard]] std::string format(const NewValue& value, const std::string& indent) const {
        if (const auto* number = std::get_if<std::int32_t>(&value)) return fmt::to_string(*number);
        if (const auto* number = std::get_if<std::int64_t>(&value)) return fmt::to_string(*number);
        if (const auto* number = std::get_if<double>(&value)) return fmt::to_string(*number);
        if (const auto* text = std::get_if<std::string>(&value)) return '"' + *text + '"';
        const auto& array = std::get<std::vector<std::int32_t>>(value);
        return fmt::format("*{0} {{{1}{2}a: {3}{1}}}", array.size(), lineEnd_ + indent, indentStep_,
                           fmt::join(array, ","));
    }

    [[nodiscard]] std::string format(const NewRecord& record, const std::string& indent) const {
        std::string lines = indent + record.name + ':';
        for (std::size_t i = 0; i < record.values.size(); ++i)
            lines += separatorBefore(i, record.values[i]) + format(record.values[i], indent);
        if (!record.children.empty()) {
            lines += (record.values.empty() ? "  {" : " {") + lineEnd_;
            for (const NewRecord& child : record.children) lines += format(child, indent + indentStep_);
            lines += indent + '}';
        }
        return lines + lineEnd_;
    }

    std::string_view text_;
    std::string_view parsed_;
    std::string lineEnd_ = "\n";
    std::string indentStep_ = "\t";
    std::vector<Splice> splices_;
};

} // namespace

std::string parsableCopy(std::string_view text) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    std::string copy = std::string{text} + '\n';
    if (copy.starts_with(byteOrderMark)) std::fill_n(copy.begin(), byteOrderMark.size(), '\n');
    std::ranges::replace(copy, '\r', '\n');
    return copy;
}

std::string changeAscii(std::string_view text, std::string_view parsed, const RecordChanges& changes) {
    AsciiSplicer splicer{text, parsed};
    for (const auto& [start, change] : changes.all()) {
        if (!change.values.empty()) splicer.changeValues(*change.record, change.values);
        if (!change.addedChildren.empty()) splicer.addChildren(*change.record, change.addedChildren);
    }
    return splicer.finish();
}

} // namespace shadelab::fbx
