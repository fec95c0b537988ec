#include "support/checks.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/io/texture_source.hpp>

namespace shadelab::tests {
namespace {

TEST(TextureSource, GivesTheFilesBytesUntilItChanges) {
    Scratch folder;
    const std::string png = pngOf(1, {{10, 20, 30, 255}});
    folder.write("wood.png", png);
    folder.write("m.mtl", "newmtl m\nmap_Kd wood.png\n");
    const Scene scene =
        loadScene(folder.write("m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1"))
            .scene;
    const auto texture = scene.materials.at("m").maps.diffuse.texture;
    EXPECT_EQ(originalBytes(*texture), png);
    EXPECT_EQ(originalBytes(*derivedTexture(texture, "half", [](const glm::vec4& texel) { return texel / 2.0F; })),
              std::nullopt);
    folder.write("wood.png", pngOf(1, {{30, 20, 10, 255}}));
    EXPECT_EQ(originalBytes(*texture), std::nullopt);
}

} // namespace
} // namespace shadelab::tests
