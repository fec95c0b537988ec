#include <shadelab/io/image_file.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/render/renderer.hpp>

#include <iostream>

int main() try {
    auto [scene, warnings] = shadelab::loadScene("sample:/goblet.obj");
    scene.materials.at("brass").shininess = 80;

    const shadelab::OffscreenContext context;
    shadelab::Renderer renderer{context};
    shadelab::writePng("goblet.png", renderer.render(scene));
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
