#include "bench/textbook.hpp"

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab::bench {
namespace {

glsl::ShaderText stage(const std::string& shaders, const std::string& define) {
    return glsl::ShaderText{glsl::preprocess({"textbook.glsl", shaders}, {.defines = {define}})};
}

} // namespace

std::string textbookShaders() {
    return readText(Path{SHADELAB_BENCH_DIR} / "textbook.glsl");
}

Textbook::Textbook(const Scene& scene, const std::string& shaders)
    : target{{.size = scene.render.resolution, .depth = true}},
      program_{stage(shaders, "VERTEX"), stage(shaders, "FRAGMENT")}, background_{scene.render.background} {
    const Object& object = scene.objects.at(0);
    const auto mesh = object.model->parts.at(0).geometry->triangles(object.normals);
    vertices_.add(render::PositionLocation, mesh->positions);
    vertices_.add(render::NormalLocation, mesh->normals);
    vertices_.setIndices(mesh->triangles);
    triangles_ = mesh->triangles.size();

    program_.use();
    const Viewpoint view = viewpointOf(scene);
    for (const auto& [name, matrix] : {std::pair{"modelView", view.eyeFromWorld}, {"projection", view.clipFromEye}})
        glUniformMatrix4fv(glGetUniformLocation(program_.name(), name), 1, GL_FALSE, glm::value_ptr(glm::mat4{matrix}));
    program_.set("normalMatrix", glm::mat3{view.eyeFromWorld});
    const Material& material = scene.materials.at(object.material);
    for (const auto& [name, color] : {std::pair{"ka", material.ka},
                                      {"kd", material.kd},
                                      {"ks", material.ks},
                                      {"ke", material.ke},
                                      {"ambient", scene.lightModel.ambient}})
        program_.set(name, glm::vec3{color});
    program_.set("shininess", static_cast<float>(material.shininess));
    program_.set("lightCount", static_cast<int>(scene.lights.size()));
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const Light light = transformed(inWorld(scene, scene.lights[i], view), view.eyeFromWorld);
        const auto set = [&](const char* key, auto value) {
            program_.set(fmt::format("lights[{}].{}", i, key).c_str(), value);
        };
        set("type", static_cast<int>(light.type));
        set("position", glm::vec3{light.position});
        set("direction", glm::vec3{light.direction});
        set("attenuation", glm::vec3{light.attenuation});
        set("ambient", glm::vec3{light.ambient});
        set("diffuse", glm::vec3{light.diffuse});
        set("specular", glm::vec3{light.specular});
        set("cosCutoff", static_cast<float>(std::cos(glm::radians(light.cutoff))));
        set("exponent", static_cast<float>(exponentOf(light)));
    }
}

void Textbook::draw() const {
    target.bind();
    gl::clear({background_, 1});
    program_.use();
    vertices_.bind();
    gl::drawTriangles({.depth = gl::Depth::TestAndWrite}, 0, triangles_);
    glFinish();
}

} // namespace shadelab::bench
