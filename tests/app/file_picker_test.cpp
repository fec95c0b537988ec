#include "viewer/shell/file_picker.hpp"

#include <gtest/gtest.h>

namespace shadelab::tests {
namespace {

TEST(OpenDialog, ListsOnlyWhatItCanOpen) {
    const viewer::FileRequest request;
    for (const char* name : {"a.obj", "A.FBX", "a.glb", "a.dae", "a.zip", "a.frag", "a.vs", "a.glsl", "a.brdf"})
        EXPECT_TRUE(viewer::isListedFile(request, name)) << name;
    for (const char* name :
         {"a.pdf", "a.py", "a.json", "a.max", "a.blend", "a.mtl", "a.png", "a.geom", "a.obj.bak", "Makefile"})
        EXPECT_FALSE(viewer::isListedFile(request, name)) << name;
}

TEST(OpenDialog, ListsOnlyModelsWhenOneIsToBeAdded) {
    const viewer::FileRequest request{.kind = viewer::FileRequest::Kind::Model};
    EXPECT_TRUE(viewer::isListedFile(request, "a.ply"));
    EXPECT_FALSE(viewer::isListedFile(request, "a.toml"));
}

} // namespace
} // namespace shadelab::tests
