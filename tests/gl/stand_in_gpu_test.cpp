#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/core/platform.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace shadelab::tests {
namespace {

/// Runs on tools/unreliable_egl.cpp, whose contexts then claim to be a GPU's.
Finished runOnStandInGpu(const std::string& command) {
    Scratch folder;
    folder.write("gpu", "");
    return run(fmt::format("export UNRELIABLE_EGL=$PWD LD_LIBRARY_PATH='{}':$LD_LIBRARY_PATH; {}",
                           SHADELAB_UNRELIABLE_EGL, command),
               folder);
}

TEST(StandInGpu, FramesAreTimedByItsTimerQuery) {
    const Finished done =
        runOnStandInGpu("shadelab compare sample:/goblet.obj --resolution 64x48 --modes phong --json");
    ASSERT_EQ(done.status, 0) << done.err;
    EXPECT_EQ(nlohmann::json::parse(done.out).at("modes").at(0).at("milliseconds"), 7.5);
}

TEST(StandInGpu, TheWindowsDriverIsNamedOnlyWhereItIsAnother) {
    const XServer server;
    const std::string command = server.variable() + " shadelab driver";
    EXPECT_THAT(runOnStandInGpu(command).out, AllOf(HasSubstr("renderer  Stand-in GPU\n"), HasSubstr("\nwindow    "),
                                                    Not(HasSubstr("window    Stand-in"))));
    EXPECT_THAT(run(command, Scratch{}).out, AllOf(HasSubstr("renderer  "), Not(HasSubstr("window    "))));
}

TEST(StandInGpu, ALibraryIsTakenFromTheGivenFolderAndOtherwiseFromTheSystem) {
    const auto functionFrom = [](const Path& folder) {
        return platform::libraryFunction("EGL", 1, "eglBindAPI", folder);
    };
    void* const system = functionFrom({});
    EXPECT_EQ(functionFrom("/no such folder"), system);
    EXPECT_NE(functionFrom(SHADELAB_UNRELIABLE_EGL), system);
}

} // namespace
} // namespace shadelab::tests
