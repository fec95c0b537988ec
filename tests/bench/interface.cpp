// The window's own cost for a frame in a large scene, against the same in a scene of ten.

#include "app/headless_window.hpp"
#include "bench/race.hpp"

#include <shadelab/gl/offscreen_context.hpp>

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace shadelab::bench {
namespace {

enum class Many {
    Materials, ///< on the faces of one model
    Objects,   ///< in the scene file
    Parts,     ///< the objects within one model file
};

constexpr std::array interfaceTabs{"Material", "Lights", "Objects", "Render", "Model"};

/// A wall of squares, in two panes under a note with a slider.
Path wallOfSquares(tests::Scratch& folder, Many many, int count) {
    const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
    std::string scene = "[view]\nlayout = 'two'\nnote = 'A wall.'\nslider = 'material.*.shininess'\n";
    std::string model = "mtllib wall.mtl\n";
    std::string materials;
    for (int i = 0; i < count; ++i) {
        const int x = i % columns;
        const int y = i / columns;
        if (many == Many::Objects || i == 0)
            scene += fmt::format("[[object]]\nfile = 'wall.obj'\ntranslate = [{}, {}, 0]\n", x, y);
        if (many == Many::Materials || i == 0) {
            materials +=
                fmt::format("newmtl paint{}\nKd 0.8 {} 0.2\nKs 1 1 1\nNs 40\n", i, i / static_cast<double>(count));
            model += fmt::format("usemtl paint{}\n", i);
        }
        if (many == Many::Parts) model += fmt::format("o square{}\n", i);
        if (many != Many::Objects || i == 0)
            model +=
                fmt::format("v {0} {1} 0\nv {2} {1} 0\nv {2} {3} 0\nv {0} {3} 0\nf -4 -3 -2 -1\n", x, y, x + 1, y + 1);
    }
    folder.write("wall.mtl", materials);
    folder.write("wall.obj", model);
    return folder.write("wall.toml", scene);
}

void openProbeAndCode(tests::HeadlessWindow& window) {
    window.press({.key = 'c'});
    const glm::vec2 onWall = window.on("viewport", {0.24F, 0.56F});
    window.drag(onWall, onWall);
    if (!window.has("red")) throw std::runtime_error{"the probe did not open"};
}

// The pointer moves over the panes and the side panel. The panes need not be drawn again, and nothing is painted.
void interfaceFrames(benchmark::State& state, Many many, int count) {
    const char* tab = interfaceTabs.at(static_cast<std::size_t>(state.range(0)));
    const bool inspects = state.range(1) != 0; // this adds the same time to both, and so lowers the ratio
    state.SetLabel(fmt::format("250 frames, {} tab{}", tab, inspects ? ", probe and code" : ""));
    const OffscreenContext context;
    tests::Scratch largeFolder;
    tests::Scratch smallFolder;
    tests::HeadlessWindow large{wallOfSquares(largeFolder, many, count)};
    tests::HeadlessWindow small{wallOfSquares(smallFolder, many, 10)};
    for (tests::HeadlessWindow* window : {&large, &small}) {
        window->drag(window->on("kd"), window->on("kd", {0.3F, 0.5F})); // an unsaved edit
        if (inspects) openProbeAndCode(*window);
        window->click(tab);
    }
    const auto sweep = [](tests::HeadlessWindow& window) {
        for (int frame = 0; frame < 250; ++frame) window.movePointer({280 + 4 * frame, 130});
    };
    race(state, [&] { sweep(large); }, {{"ten", [&] { sweep(small); }}});
}
BENCHMARK_CAPTURE(interfaceFrames, materials, Many::Materials, 1000)
    ->ArgsProduct({{0, 1, 2, 3, 4}, {0, 1}})
    ->Apply(rounds<3>);
BENCHMARK_CAPTURE(interfaceFrames, objects, Many::Objects, 5000)
    ->ArgsProduct({{0, 1, 2, 3, 4}, {0, 1}})
    ->Apply(rounds<3>);
BENCHMARK_CAPTURE(interfaceFrames, parts, Many::Parts, 5000)->ArgsProduct({{0, 1, 2, 3, 4}, {0, 1}})->Apply(rounds<3>);

} // namespace
} // namespace shadelab::bench
