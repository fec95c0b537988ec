// The README's scripts, with stand-ins for the programs that they call.

#include "support/checks.hpp"
#include "support/process.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class UserScripts : public ::testing::Test {
protected:
    UserScripts() {
        std::filesystem::copy(sourceFile("scripts"), folder / "scripts");
        folder.write("third_party/packages.txt", "build: first second\ntest: third\n");
        for (const char* tool : {"awk", "bash", "cat", "dirname", "env", "rm"})
            standIn(tool, fmt::format("exec /usr/bin/{} \"$@\"", tool));
    }

    void standIn(const std::string& name, const std::string& script) {
        permissions(folder.write("path/" + name, "#!/bin/sh\n" + script + "\n"), std::filesystem::perms::owner_all);
    }

    void standInForApt(const std::string& script) {
        standIn("dpkg-query", "case $* in *first) echo installed; esac");
        standIn("sudo", "exec \"$@\"");
        standIn("sleep", "");
        standIn("apt-get", "echo \"$*\" >> calls\n" + script);
    }

    Finished runAlone(const std::string& command) { return run("PATH=$PWD/path " + command, folder); }

    Scratch folder;
};

TEST_F(UserScripts, WaitForAnotherPackageManagerAndInstallOnlyWhatIsMissing) {
    standInForApt(
        "[ -e released ] && exit; : > released; echo 'E: Could not get lock /var/lib/apt/lists/lock' >&2; exit 100");
    const Finished done = runAlone("scripts/install-packages build");
    EXPECT_EQ(done.status, 0);
    EXPECT_THAT(done.err, HasSubstr("Waiting for another package manager"));
    EXPECT_EQ(folder.read("calls"), "-qq update\n-qq update\n-qq --yes --no-install-recommends install second\n");
}

TEST_F(UserScripts, DoNotWaitAfterAnyOtherErrorOfApt) {
    standInForApt("case $* in *install*) echo 'E: Unable to locate package second' >&2; exit 100; esac");
    const Finished done = runAlone("scripts/install-packages build");
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err,
                AllOf(HasSubstr("Unable to locate package second"), HasSubstr("24.04"), Not(HasSubstr("Waiting"))));
}

TEST_F(UserScripts, SayWhatToInstallOnAnUnknownSystem) {
    const Finished done = runAlone("scripts/run");
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err, AllOf(HasSubstr("CMake 3.25"), HasSubstr("glslang"), HasSubstr("environment.yml")));
}

} // namespace
} // namespace shadelab::tests
