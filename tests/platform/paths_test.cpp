#include <shadelab/core/paths.hpp>

#include <gtest/gtest.h>

namespace shadelab::tests {
namespace {

TEST(Paths, OneThatDoesNotExistStillBecomesAbsoluteAndNormal) {
    EXPECT_EQ(canonicalPath("no/such/../file"), canonicalPath(".") / "no" / "file");
    EXPECT_EQ(genericText(normalPath("a/./b/../c")), "a/c");
}

#ifdef _WIN32
TEST(Paths, ANetworkPathKeepsItsServer) {
    const Path model = R"(\\server\share\class\.\a.obj)";
    for (const Path& whole : {normalPath(model), comparablePath(model), canonicalPath(model)})
        EXPECT_EQ(genericText(whole), "//server/share/class/a.obj");
    EXPECT_EQ(resolvePath("C:/scenes", "//server/share/a.obj").string(), "//server/share/a.obj");
}

TEST(Paths, ANetworkPathIsRelativeOnlyWithinItsShare) {
    const Path model = R"(\\server\share\class\a.obj)";
    EXPECT_EQ(genericText(relativePath(model, R"(\\server\share\scenes)")), "../class/a.obj");
    for (const char* folder : {R"(\\server\other)", "C:/scenes"})
        EXPECT_EQ(genericText(relativePath(model, folder)), "//server/share/class/a.obj");
}
#endif

} // namespace
} // namespace shadelab::tests
