#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/records.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace shadelab::fbx {
namespace {

class AsciiParser {
public:
    explicit AsciiParser(std::string_view text) : text_{text} {}

    void readChildren(Record& parent, int depth) {
        if (depth > limits::nesting)
            failAtLine(fmt::format("records nest deeper than the limit of {}", limits::nesting));
        while (skipWhitespace()) {
            if (depth > 0 && skip('}')) return;
            const std::string_view name = bareWord();
            if (name.empty() || !skip(':'))
                failAtLine(fmt::format("'{}' is not a record of an FBX file; those read 'Name: values'",
                                       excerpt(name.empty() ? text_.substr(offset_, 1) : name)));
            Record& record = parent.children.emplace_back(Record{.name = name});
            const std::size_t end = readRecord(record, depth);
            record.extent = {name.data(), text_.data() + end};
        }
        if (depth > 0) failAsTruncated();
    }

private:
    [[noreturn]] void failAtLine(const std::string& message) const {
        fail(":{}: {}", 1 + std::ranges::count(text_.substr(0, offset_), '\n'), message);
    }

    [[noreturn]] void failAsTruncated() {
        offset_ = text_.size();
        failAtLine("the file is cut short; it may not have been copied whole");
    }

    /// Skips comments too. Returns false at the end of the text.
    bool skipWhitespace() {
        for (; offset_ < text_.size(); ++offset_) {
            if (text_[offset_] == ';')
                offset_ = std::min(text_.find('\n', offset_), text_.size() - 1);
            else if (static_cast<unsigned char>(text_[offset_]) > ' ')
                return true;
        }
        return false;
    }

    bool skip(char expected) {
        const bool found = offset_ < text_.size() && text_[offset_] == expected;
        offset_ += found ? 1 : 0;
        return found;
    }

    std::string_view bareWord() {
        const std::size_t start = offset_;
        offset_ = std::min(text_.find_first_of(" \t\n,:;{}\"", start), text_.size());
        return text_.substr(start, offset_ - start);
    }

    std::string_view takeUpTo(char close) {
        const std::size_t end = text_.find(close, offset_);
        if (end == std::string_view::npos) failAsTruncated();
        const std::size_t start = std::exchange(offset_, end + 1);
        return text_.substr(start, end - start);
    }

    static Datum valueOf(std::string_view word) {
        std::int64_t integer = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), integer);
        if (error == std::errc{} && end == word.data() + word.size()) return integer;
        const auto real = parseNumber(word);
        return real ? Datum{*real} : Datum{word};
    }

    /// Version 6 has no syntax for arrays, so the records that are too long to store value by value are known by name.
    static bool isArrayRecord(std::string_view name) {
        constexpr std::array<std::string_view, 15> names{
            "Vertices",   "PolygonVertexIndex", "Edges",     "Normals", "NormalsIndex",
            "Binormals",  "Tangents",           "UV",        "UVIndex", "Colors",
            "ColorIndex", "Smoothing",          "TextureId", "Indexes", "Weights"};
        return std::ranges::count(names, name) != 0;
    }

    /// Returns the text up to the next record's name or a brace, including any comments in it.
    std::string_view takeNumbers() {
        const std::size_t start = offset_;
        for (; offset_ < text_.size(); ++offset_) {
            const char c = text_[offset_];
            if (c == ';') offset_ = std::min(text_.find('\n', offset_), text_.size() - 1);
            if (c == ':' || c == '{' || c == '}') break;
        }
        if (offset_ == text_.size()) failAsTruncated();
        if (text_[offset_] == ':') offset_ = std::max(text_.find_last_of(" \t\n,", offset_) + 1, start);
        return text_.substr(start, offset_ - start);
    }

    Array readCountedArray(std::string_view name) {
        const double count = parseNumber(bareWord()).value_or(0);
        if (count > static_cast<double>(text_.size()))
            failAtLine(fmt::format("the array '{}' claims {} values, which is more than the file holds", excerpt(name),
                                   count));
        const auto expect = [&](char expected) {
            if (!skipWhitespace()) failAsTruncated();
            if (!skip(expected))
                failAtLine(
                    fmt::format("the array '{}' is damaged; it should read '*COUNT {{ a: VALUES }}'", excerpt(name)));
        };
        expect('{');
        if (skipWhitespace() && skip('a')) expect(':');
        const Array array{.bytes = takeNumbers()};
        expect('}');
        return array;
    }

    /// Returns the offset just past its last value or its closing brace.
    std::size_t readRecord(Record& record, int depth) {
        std::size_t end = offset_;
        while (skipWhitespace() && text_[offset_] != '}') {
            if (skip(',')) continue;
            if (skip('"')) {
                record.values.emplace_back(takeUpTo('"'));
            } else if (skip('{')) {
                readChildren(record, depth + 1);
                return offset_;
            } else if (skip('*')) { // *COUNT { a: VALUES }
                record.values.emplace_back(readCountedArray(record.name));
                return offset_;
            } else if (record.values.empty() && isArrayRecord(record.name)) {
                record.values.emplace_back(Array{.bytes = takeNumbers()});
                return offset_;
            } else {
                const std::size_t start = offset_;
                const std::string_view word = bareWord();
                if (skip(':') || word.empty()) { // the next record's name
                    offset_ = start;
                    break;
                }
                record.values.push_back(valueOf(word));
            }
            end = offset_;
        }
        return end;
    }

    std::string_view text_;
    std::size_t offset_ = 0;
};

} // namespace

Record parseAscii(std::string_view text) {
    Record root;
    AsciiParser{text}.readChildren(root, 0);
    return root;
}

} // namespace shadelab::fbx
