#include <shadelab/export/look/text_template.hpp>

#include <gtest/gtest.h>

#include <stdexcept>

namespace shadelab::tests {
namespace {

std::string filledIn(std::string_view source) {
    return look::fillTemplate(source, {{{"on", "yes"}, {"off", ""}, {"lines", "a\nb"}, {"marks", "${off}\n@end"}}});
}

TEST(LookTemplate, KeepsWhatItsConditionsAllow) {
    EXPECT_EQ(filledIn("@ a comment\n@if on !off\na\n  @if off\nb\n  @else\nc\n  @end\n@else\nd\n@end"), "a\nc");
    EXPECT_EQ(filledIn("f(${on ? x ? {${on}} : y}${on off ? , z});"), "f(x ? {yes} : y);");
}

TEST(LookTemplate, LeavesNoGapWhereALineIsDropped) {
    EXPECT_EQ(filledIn("\na\n    ${off ? b}\nc\n\n${off}\n\n    ${lines}\n\n"), "a\nc\n\n    a\n    b");
}

TEST(LookTemplate, TakesAVariablesTextAsItIs) {
    EXPECT_EQ(filledIn("${marks}"), "${off}\n@end");
    EXPECT_THROW(filledIn("${misspelt ? a}"), std::logic_error);
}

} // namespace
} // namespace shadelab::tests
