#include "app/headless_ui.hpp"
#include "viewer/widgets/labels.hpp"

#include <shadelab/core/text.hpp>

namespace shadelab::tests {
namespace {

TEST(WindowLabels, AreInSentenceCaseAndKeepProperNames) {
    EXPECT_EQ(viewer::labelOfKey("crease_angle"), "Crease angle");
    EXPECT_EQ(viewer::labelOfKey("fov"), "Field of view");
    EXPECT_EQ(viewer::labelOfChoice("inverse-transpose"), "Inverse transpose");
    EXPECT_EQ(viewer::labelOfChoice("blinn-phong"), "Blinn-Phong");
    EXPECT_EQ(viewer::labelOfChoice("-X"), "-X");
}

class TextLayout : public HeadlessUi {
protected:
    void SetUp() override { frame(); }
    void show() override {}
};

TEST_F(TextLayout, NoLineBreaksInsideANumber) {
    const std::string line = "ks · light · attenuation · (R·V)ⁿ = 0.95 · 1 · 0.3125 · 0.942⁷⁰";
    for (int width = 90; width < 300; width += 7) {
        const std::string wrapped = viewer::wrapAtSpaces(line, static_cast<float>(width));
        EXPECT_LE(ImGui::CalcTextSize(wrapped.c_str()).x, static_cast<float>(width));
        std::string joined = wrapped;
        std::ranges::replace(joined, '\n', ' ');
        EXPECT_EQ(joined, line);
    }
}

TEST_F(TextLayout, ShortenedTextFitsAndKeepsWholeCharacters) {
    EXPECT_EQ(viewer::fitText("short", 200), "short");
    const std::string shortened = viewer::fitText("полированная латунь", 80);
    EXPECT_LE(ImGui::CalcTextSize(shortened.c_str()).x, 81);
    EXPECT_TRUE(shortened.starts_with("пол") && shortened.ends_with("…"));
    EXPECT_EQ(decodeText(shortened), shortened);
}

} // namespace
} // namespace shadelab::tests
