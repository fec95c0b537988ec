#include <shadelab/measure/material_pixels.hpp>

namespace shadelab {
namespace {

/// Blue is a check, so that a blend of two numbers is not taken for a third.
glm::ivec3 colorOfNumber(std::size_t number) {
    return {number % 256, number / 256 % 256, (number * number * 37 + number * 101) % 255 + 1};
}

/// Each material glows in the colour of its place among them. Its maps still cut it out.
Scene numbered(Scene scene) {
    scene.render = {.resolution = scene.render.resolution, .samples = 1, .background = glm::dvec3{0}};
    scene.view = {};
    scene.environment = {};
    scene.lights.clear();
    scene.lightModel.ambient = glm::dvec3{0};
    std::size_t number = 0;
    for (auto& [name, material] : scene.materials) {
        material = {.ke = glm::dvec3{colorOfNumber(number++)} / 255.0,
                    .opacity = material.opacity > 0 ? 1.0 : 0.0,
                    .vertexColor = VertexColor::None,
                    .back = material.back,
                    .maps = {.diffuse = material.maps.diffuse,
                             .opacity = material.maps.opacity,
                             .alpha = material.maps.alpha,
                             .cutoff = material.maps.cutoff},
                    .oneSided = material.oneSided};
    }
    return scene;
}

} // namespace

std::map<std::string, std::vector<std::size_t>> pixelsByMaterial(const Scene& scene, const Draw& draw) {
    constexpr std::size_t enough = 50;
    const Image image = draw(numbered(scene));
    const auto colorAt = [&](int x, int y) {
        const std::uint8_t* pixel = image.pixel(glm::clamp(x, 0, image.width - 1), glm::clamp(y, 0, image.height - 1));
        return glm::ivec3{pixel[0], pixel[1], pixel[2]};
    };
    std::vector<std::array<std::vector<std::size_t>, 2>> found(scene.materials.size()); // within, and at the edge
    std::size_t index = 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x, ++index) {
            const glm::ivec3 color = colorAt(x, y);
            const std::size_t number = static_cast<std::size_t>(color.r) + 256 * static_cast<std::size_t>(color.g);
            if (number >= found.size() || color != colorOfNumber(number)) continue;
            const bool within = color == colorAt(x - 1, y) && color == colorAt(x + 1, y) &&
                                color == colorAt(x, y - 1) && color == colorAt(x, y + 1);
            found[number].at(within ? 0 : 1).push_back(index);
        }
    }
    std::map<std::string, std::vector<std::size_t>> pixels;
    auto lists = found.begin();
    for (const auto& entry : scene.materials) {
        auto& [within, edge] = *lists++;
        if (within.size() < enough) within.insert(within.end(), edge.begin(), edge.end());
        if (!within.empty()) pixels[entry.first] = std::move(within);
    }
    return pixels;
}

} // namespace shadelab
