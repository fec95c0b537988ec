#include "support/checks.hpp"
#include "viewer/shell/preferences.hpp"

namespace shadelab::tests {
namespace {

TEST(Preferences, ComeBackAsTheyWere) {
    Scratch folder;
    viewer::Preferences preferences{.light = true, .zoom = 150, .recent = {}};
    for (const char* name : {"a \"100%\".obj", "caf\xe9.obj", "a \"100%\".obj"})
        preferences.addRecentFile(folder / name);
    EXPECT_THAT(preferences.recent, ElementsAre(folder / "a \"100%\".obj", folder / "caf\xe9.obj"));
    viewer::writePreferences(folder / "new/window.json", preferences);
    EXPECT_EQ(viewer::readPreferences(folder / "new/window.json"), preferences);
}

TEST(Preferences, ADamagedFileGivesTheDefaults) {
    Scratch folder;
    for (const char* text : {"", "{", "[1]", R"({"zoom": "big"})"})
        EXPECT_EQ(viewer::readPreferences(folder.write("window.json", text)), viewer::Preferences{}) << text;
}

TEST(Preferences, ARecentFolderHasANameHoweverItWasGiven) {
    Scratch folder;
    viewer::Preferences preferences;
    for (const char* name : {"c/", "c/."}) preferences.addRecentFile(folder / name);
    EXPECT_THAT(preferences.recent, ElementsAre(folder / "c"));
}

} // namespace
} // namespace shadelab::tests
