#include "support/checks.hpp"

#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

/// A square that fills a picture of 8 by 8, seen from the front. Its material is `m`.
class Looks : public Drawing {
protected:
    Scene scene(const std::vector<std::string>& settings = {}) const {
        Scene made = sceneOf(R"(
            render = {resolution = [8, 8], samples = 1, shading = "unlit", background = [0, 0, 1]}
            camera = {position = [0, 0, 5], target = [0, 0, 0], projection = "orthographic", height = 2})");
        made.materials["m"] = material;
        made.objects = {objectOf(mesh, "m")};
        return changed(made, settings);
    }

    /// The red level in the middle of each quarter of the picture's width, near its foot.
    std::vector<double> reds(const std::vector<std::string>& settings = {}) {
        const Image image = draw(scene(settings));
        return {colorAt(image, 0, 6).r, colorAt(image, 2, 6).r, colorAt(image, 5, 6).r, colorAt(image, 7, 6).r};
    }

    static std::shared_ptr<const Texture> row(const std::vector<std::uint8_t>& rgba) {
        Image image{static_cast<int>(rgba.size() / 4), 1};
        image.rgba = rgba;
        return std::make_shared<const Texture>("row", image);
    }

    Looks() { mesh.uvs = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {0, 1, 2, 3}}; }

    Mesh mesh = meshOf({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, {{0, 1, 2, 3}});
    Material material{.ka = glm::dvec3{1}, .kd = glm::dvec3{1}};
};

TEST_F(Looks, IntensityMultipliesEachOfALightsColours) {
    material = {.ka = {1, 0, 0}, .kd = {0, 1, 0}, .ks = {0, 0, 1}};
    EXPECT_THAT(middleOf(scene({"render.shading=phong", "light_model.ambient=0", "light=[]", "light.0.ambient=0.1",
                                "light.0.diffuse=0.2", "light.0.specular=0.3", "light.0.intensity=2"})),
                isNear({51, 102, 153}, 1));
}

} // namespace
} // namespace shadelab::tests
