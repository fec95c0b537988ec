#include <shadelab/measure/material_pixels.hpp>

namespace shadelab {
namespace {

/// Red and green hold the ID. Blue is a checksum, so that a blend of two IDs is not mistaken for a third.
glm::ivec3 colorOfId(std::size_t id) {
    return {id % 256, id / 256 % 256, (id * id * 37 + id * 101) % 255 + 1};
}

/// Makes each material emit the colour of its ID. Cut-outs are kept, since they decide which pixels it covers.
Scene materialIdScene(Scene scene) {
    scene.render = {.resolution = scene.render.resolution, .samples = 1, .background = glm::dvec3{0}};
    scene.view = {};
    scene.environment = {};
    scene.lights.clear();
    scene.lightModel.ambient = glm::dvec3{0};
    std::size_t id = 0;
    for (auto& [name, material] : scene.materials) {
        material = {.ke = glm::dvec3{colorOfId(id++)} / 255.0,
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

std::map<std::string, std::vector<std::size_t>> pixelsByMaterial(const Scene& scene, const RenderFunction& draw) {
    constexpr std::size_t minInteriorPixels = 50;
    const Image image = draw(materialIdScene(scene));
    const auto colorAt = [&](int x, int y) {
        const std::uint8_t* pixel = image.pixel(glm::clamp(x, 0, image.width - 1), glm::clamp(y, 0, image.height - 1));
        return glm::ivec3{pixel[0], pixel[1], pixel[2]};
    };
    struct Pixels {
        std::vector<std::size_t> interior;
        std::vector<std::size_t> edge;
    };
    std::vector<Pixels> found(scene.materials.size());
    std::size_t index = 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x, ++index) {
            const glm::ivec3 color = colorAt(x, y);
            const std::size_t id = static_cast<std::size_t>(color.r) + 256 * static_cast<std::size_t>(color.g);
            if (id >= found.size() || color != colorOfId(id)) continue;
            const bool interior = color == colorAt(x - 1, y) && color == colorAt(x + 1, y) &&
                                  color == colorAt(x, y - 1) && color == colorAt(x, y + 1);
            std::vector<std::size_t>& list = interior ? found[id].interior : found[id].edge;
            list.push_back(index);
        }
    }
    std::map<std::string, std::vector<std::size_t>> pixels;
    auto lists = found.begin();
    for (const auto& entry : scene.materials) {
        auto& [interior, edge] = *lists++;
        if (interior.size() < minInteriorPixels) interior.insert(interior.end(), edge.begin(), edge.end());
        if (!interior.empty()) pixels[entry.first] = std::move(interior);
    }
    return pixels;
}

} // namespace shadelab
