#include "app/lit_program.hpp"
#include "viewer/document/program_check.hpp"

#include <atomic>
#include <thread>

namespace shadelab::tests {
namespace {

using CheckInBackground = LitProgram;

TEST_F(CheckInBackground, AWrongSignIsFoundAndGoesWhenMended) {
    folder.write("lit.frag", withReplaced(litFragmentShader, "-L", "L"));
    openProgram();
    viewer::ProgramCheck running;
    running.follow(&scene, false);
    ASSERT_TRUE(eventually([&] { return running.poll(); }));
    const std::vector<check::LawResult> laws = running.report().value().laws;
    const auto broken = std::ranges::find_if(laws, &check::LawResult::fails);
    ASSERT_NE(broken, laws.end());
    EXPECT_EQ(broken->name, "highlight");
    EXPECT_THAT(broken->pictures, SizeIs(2));

    saveFragment(litFragmentShader);
    running.follow(&scene, false);
    EXPECT_FALSE(running.report());
    ASSERT_TRUE(eventually([&] { return running.poll(); }));
    EXPECT_EQ(viewer::summaryOf(running.report().value()), "Passes");
}

TEST_F(CheckInBackground, OnlyAChangeOfTheInputsCancelsItAndNoneStartsDuringADrag) {
    openProgram();
    std::atomic<int> started = 0;
    std::atomic<bool> cancelled = false;
    viewer::ProgramCheck running{[&](const check::Request& request, const Progress* progress) {
        ++started;
        while (request.inputs.empty() && !progress->cancelled) std::this_thread::yield();
        if (request.inputs.empty()) cancelled = true;
        return check::Report{.passed = !request.inputs.empty()};
    }};
    running.follow(&scene, false);
    scene.materials.at("m").shininess = 3;
    running.follow(&scene, false);
    for (const double knob : {2.0, 3.0}) {
        scene.inputs["knob"] = std::vector{knob};
        running.follow(&scene, true);
    }
    running.follow(&scene, false);
    ASSERT_TRUE(eventually([&] { return cancelled && running.poll(); }));
    EXPECT_TRUE(running.report().value().passed);
    EXPECT_EQ(started, 2);
}

} // namespace
} // namespace shadelab::tests
