#include "app/headless_ui.hpp"
#include "viewer/shell/menu.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class LongMenus : public HeadlessUi {
protected:
    viewer::Commands items(int count, const std::string& words) {
        viewer::Commands commands(static_cast<std::size_t>(count));
        for (int i = 0; i < count; ++i)
            commands[static_cast<std::size_t>(i)] = {.label = fmt::format("{} {}", words, i),
                                                     .run = [this] { ++runs; }};
        return commands;
    }

    void show() override {
        if (!ImGui::BeginMainMenuBar()) return;
        barBottom = static_cast<int>(ImGui::GetWindowHeight());
        std::vector<viewer::Menu> bar;
        bar.reserve(menus.size());
        for (const viewer::Command& menu : menus) bar.push_back({menu.label.c_str(), [&] { return menu.submenu; }});
        viewer::showMenus(bar);
        ImGui::EndMainMenuBar();
    }

    viewer::Commands menus;
    int barBottom = 0;
    int runs = 0;
};

TEST_F(LongMenus, ScrollUnderTheBarAndAHeldClickRunsNothing) {
    menus = {{.label = "Long", .submenu = items(200, "Item")}};
    frame();
    frame();
    click("Long");
    EXPECT_EQ(runs, 0);
    EXPECT_GE(control("Item 0").min.y, barBottom);
    EXPECT_FALSE(has("Item 199"));

    ImGui::GetIO().MousePos = viewer::toImGui(on(control("Item 3")));
    frame();
    ImGui::GetIO().MouseWheel = -1000;
    frame();
    frame();
    click("Item 199");
    EXPECT_EQ(runs, 1);
}

TEST_F(LongMenus, ASubmenuStaysUnderTheBarAndWithinTheWindow) {
    const std::string words(300, 'w');
    menus = {{.label = "Menu", .submenu = {{.label = "A ## chapter", .submenu = items(200, words)}}}};
    frame();
    frame();
    click("Menu");
    click("A ## chapter");
    EXPECT_GE(control(words + " 0").min.y, barBottom);
    EXPECT_LT(control(words + " 0").max.x, 1280);
    click(words + " 0");
    EXPECT_EQ(runs, 1);
}

TEST_F(LongMenus, ThePressThatOpensAMenuRunsNoItemWhereverItEnds) {
    menus = {{.label = "Short", .submenu = items(5, "Item")}};
    frame();
    frame();
    const glm::vec2 title = on(control("Short"));
    const glm::vec2 below = title + glm::vec2{10, 40};
    drag(title, below);
    EXPECT_EQ(runs, 0);
    clickAt(below);
    EXPECT_EQ(runs, 1);
}

} // namespace
} // namespace shadelab::tests
