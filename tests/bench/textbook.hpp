#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/render/gpu_mesh.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::bench {

/// The text of textbook.glsl.
std::string textbookShaders();

/// Draws a scene's first object with textbook.glsl, in one call and with no culling.
class Textbook {
public:
    explicit Textbook(const Scene& scene, const std::string& shaders = textbookShaders());
    void draw() const;

    gl::Target target;

private:
    gl::Program program_;
    render::VertexArray vertices_;
    std::size_t triangles_ = 0;
    glm::vec3 background_;
};

} // namespace shadelab::bench
