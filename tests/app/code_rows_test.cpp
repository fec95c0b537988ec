#include "support/checks.hpp"
#include "viewer/panels/code_rows.hpp"

#include <limits>

namespace shadelab::tests {
namespace {

using viewer::CodeRow;
using viewer::Syntax;

const viewer::SyntaxSpan& spanWithText(const viewer::CodeLine& line, std::string_view text) {
    return line.at(static_cast<std::size_t>(std::ranges::find(line, text, &viewer::SyntaxSpan::text) - line.begin()));
}

program::RecordedValue recordedAt(int line, double number, std::optional<int> corner = {}) {
    return {.place = {"a.frag", line},
            .name = "x",
            .type = {glsl::Type::Base::Float},
            .components = {number},
            .corner = corner};
}

TEST(SyntaxSpans, EachLineKeepsItsTextAndCommentsSpanLines) {
    const auto lines = viewer::highlightGlsl("#version 330\n\tin vec3 n; /* one\ntwo */ f(1.5);\n/* never closed");
    ASSERT_THAT(lines, SizeIs(4));
    EXPECT_EQ(lines[0].at(0).syntax, Syntax::Directive);
    EXPECT_EQ(lines[1].at(0).text, "    ");
    EXPECT_EQ(spanWithText(lines[1], "in").syntax, Syntax::Keyword);
    EXPECT_EQ(spanWithText(lines[1], "vec3").syntax, Syntax::Type);
    EXPECT_EQ(spanWithText(lines[2], "two */ ").syntax, Syntax::Comment);
    EXPECT_EQ(spanWithText(lines[2], "f").syntax, Syntax::Function);
    EXPECT_EQ(spanWithText(lines[2], "1.5").syntax, Syntax::Number);
}

TEST(SyntaxSpans, ANameStandsForTheVariableThatCanBeDrawn) {
    const auto line = viewer::highlightGlsl("light.color.rgb + all[0].n + m", {"light.color", "n"}).at(0);
    EXPECT_EQ(spanWithText(line, "light").variable, "light.color");
    EXPECT_EQ(spanWithText(line, "color").variable, "light.color");
    for (const char* other : {"rgb", "n", "m"}) EXPECT_EQ(spanWithText(line, other).variable, "") << other;
}

TEST(CodeRows, CornersStartUnfoldedAndALoopShowsItsFirstNan) {
    const viewer::ListedFile file{"a.frag", viewer::highlightGlsl("a\nb")};
    const double nan = std::numeric_limits<double>::quiet_NaN();
    const std::vector values{recordedAt(1, 1, 0), recordedAt(1, 2, 1), recordedAt(1, 3, 2),
                             recordedAt(2, 1e-5), recordedAt(2, nan),  recordedAt(2, 5)};
    const auto shown = [&](const std::set<int>& toggled) {
        std::vector<std::string> texts;
        for (const CodeRow& row : viewer::rowsOf(file, {.values = values, .toggledLines = toggled}))
            texts.push_back(viewer::formatValue(*row.value));
        return texts;
    };
    EXPECT_THAT(shown({}), ElementsAre("corner 1  x = 1.000", "corner 2  x = 2.000", "corner 3  x = 3.000", "x = NaN"));
    EXPECT_THAT(shown({1, 2}), ElementsAre("corner 1  x = 1.000", "x = 1e-05", "x = NaN", "x = 5.000"));
}

TEST(CodeRows, AFoldedLineShowsTheChosenIterationOrElseItsLast) {
    const viewer::ListedFile file{"a.frag", viewer::highlightGlsl("a\nb")};
    const std::vector values{recordedAt(1, 1), recordedAt(2, 2), recordedAt(2, 3), recordedAt(2, 4)};
    const std::vector<CodeRow> rows = viewer::rowsOf(file, {.values = values, .iteration = 1});
    EXPECT_EQ(viewer::iterationsOf(rows), 3U);
    EXPECT_THAT(rows.at(0).value->components, ElementsAre(1));
    EXPECT_THAT(rows.at(1).value->components, ElementsAre(3));
}

TEST(CodeRows, AValueWithNoRoomBesideItsLineGoesUnderIt) {
    const viewer::ListedFile file{"a.frag", viewer::highlightGlsl(std::string(70, 'a'))};
    const std::vector values{recordedAt(1, 1)};
    EXPECT_THAT(viewer::rowsOf(file, {.values = values, .columns = 100}), SizeIs(1));
    EXPECT_EQ(viewer::rowsOf(file, {.values = values, .columns = 80}).at(1).value, values.data());
}

TEST(CodeRows, AnErrorIsWrappedUnderItsLineOrElseComesFirst) {
    const viewer::ShaderListing listing{.files = {{"a.frag", viewer::highlightGlsl("a\nb")}, {"b.glsl", {}}}};
    const auto messages = viewer::messagesOfError("a.frag:9: one two three\nb.glsl:1: other\nwhole", listing);
    std::vector<std::string> texts;
    for (const CodeRow& row : viewer::rowsOf(listing.files[0], {.messages = messages, .columns = 8}))
        texts.push_back(std::to_string(row.line) + row.message);
    EXPECT_THAT(texts, ElementsAre("0whole", "1", "2", "2one two", "2three"));
}

} // namespace
} // namespace shadelab::tests
