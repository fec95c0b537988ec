#include "io/gltf_fixture.hpp"
#include "support/process.hpp"

#include <shadelab/scene/texture.hpp>

#include <string>

namespace shadelab::tests {
namespace {

class EmbeddedImageNames : public GltfSquare {
protected:
    /// Adds an image with these bytes, and returns a slot that uses it.
    Json slotOf(Json image, const std::string& bytes = pngOf(1, {{255, 0, 0, 255}})) {
        image["bufferView"] = file.viewOfBytes(bytes);
        return {{"index", file.add("textures", {{"source", file.add("images", image)}})}};
    }
};

TEST_F(EmbeddedImageNames, ComeFromTheFileOrAreNumbered) {
    material()["pbrMetallicRoughness"] = {{"baseColorTexture", slotOf({{"name", "Oak"}})},
                                          {"metallicRoughnessTexture", slotOf(Json::object())}};
    material()["normalTexture"] = slotOf({{"name", ""}});
    const TextureMaps maps = load().materials.at("m").maps;
    EXPECT_EQ(maps.diffuse.texture->name, "Oak");
    EXPECT_EQ(maps.roughness.texture->name, "embedded image 1");
    EXPECT_EQ(maps.normal.texture->name, "embedded image 2");
}

TEST_F(EmbeddedImageNames, AWarningUsesTheSameName) {
    material()["normalTexture"] = slotOf(Json::object(), "not an image");
    EXPECT_THAT(open().warnings, Contains(HasSubstr("'embedded image 0'")));
}

TEST_F(EmbeddedImageNames, JsonKeepsTheReleasedName) {
    material()["normalTexture"] = slotOf(Json::object());
    folder.write("a.glb", file.glb());
    EXPECT_THAT(run("shadelab info a.glb", folder).out, HasSubstr("normal map: embedded image 0"));
    EXPECT_THAT(run("shadelab info a.glb --json", folder).out, HasSubstr("\"*0\""));
}

} // namespace
} // namespace shadelab::tests
