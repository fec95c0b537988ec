#include "support/fixed_function.hpp"

#include <shadelab/scene/model.hpp>

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab::tests {
namespace {

std::shared_ptr<const TriangleMesh> trianglesOf(const Object& object) {
    return object.model->parts.at(0).geometry->triangles(object.normals);
}

template <class Value>
void fill(GLenum target, GLuint buffer, const std::vector<Value>& values) {
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(Value)), values.data(), GL_STATIC_DRAW);
}

void setProjection(const Camera& camera, double aspect) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    const bool perspective = camera.projection == Projection::Perspective;
    const double nearPlane = camera.nearPlane.value();
    const double top = perspective ? nearPlane * std::tan(glm::radians(camera.fov) / 2) : camera.height.value() / 2;
    const auto project = perspective ? glFrustum : glOrtho;
    project(-top * aspect, top * aspect, -top, top, nearPlane, camera.farPlane.value());
    glMatrixMode(GL_MODELVIEW);
}

void lookThrough(const Camera& camera) {
    glLoadMatrixd(glm::value_ptr(glm::lookAt(camera.position.value(), camera.target.value(), camera.up)));
}

void moveTo(const Object& object) {
    glTranslated(object.translate.x, object.translate.y, object.translate.z);
    glRotated(object.rotate.z, 0, 0, 1);
    glRotated(object.rotate.y, 0, 1, 0);
    glRotated(object.rotate.x, 1, 0, 0);
    glScaled(object.scale.x, object.scale.y, object.scale.z);
}

void setLight(GLenum slot, const Light& light) {
    const auto set = [slot](GLenum key, const glm::vec4& value) { glLightfv(slot, key, glm::value_ptr(value)); };
    const bool spot = light.type == LightType::Spot;
    if (light.enabled) glEnable(slot);
    set(GL_POSITION,
        light.type == LightType::Directional ? glm::vec4{-light.direction, 0} : glm::vec4{light.position, 1});
    set(GL_SPOT_DIRECTION, {light.direction, 0});
    set(GL_AMBIENT, {light.ambient, 1});
    set(GL_DIFFUSE, {light.diffuse, 1});
    set(GL_SPECULAR, {light.specular, 1});
    set(GL_SPOT_CUTOFF, glm::dvec4{spot ? light.cutoff : 180});
    set(GL_SPOT_EXPONENT, glm::dvec4{light.exponent.value_or(0)});
    set(GL_CONSTANT_ATTENUATION, glm::dvec4{light.attenuation.x});
    set(GL_LINEAR_ATTENUATION, glm::dvec4{light.attenuation.y});
    set(GL_QUADRATIC_ATTENUATION, glm::dvec4{light.attenuation.z});
}

void setMaterial(GLenum face, const Material& material) {
    const auto set = [face](GLenum key, const glm::vec4& value) { glMaterialfv(face, key, glm::value_ptr(value)); };
    set(GL_AMBIENT, {material.ka, 1});
    set(GL_DIFFUSE, {material.kd, 1});
    set(GL_SPECULAR, {material.ks, 1});
    set(GL_EMISSION, {material.ke, 1});
    set(GL_SHININESS, glm::dvec4{material.shininess});
}

void setLighting(const Scene& scene) {
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    glShadeModel(scene.render.shading == Shading::Flat ? GL_FLAT : GL_SMOOTH);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, glm::value_ptr(glm::vec4{scene.lightModel.ambient, 1}));
    const bool local = scene.lightModel.localViewer && scene.camera.projection == Projection::Perspective;
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, local ? 1 : 0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, scene.lightModel.twoSided ? 1 : 0);
    constexpr GLenum fixedFunctionLights = 8; // all that OpenGL guarantees, whatever our own limit is
    for (GLenum i = 0; i < fixedFunctionLights; ++i) {
        glDisable(GL_LIGHT0 + i);
        if (i >= scene.lights.size()) continue;
        const Light& light = scene.lights[i];
        glLoadIdentity();
        if (light.space != LightSpace::Camera) lookThrough(scene.camera);
        if (light.space == LightSpace::Model) moveTo(scene.objects.at(0));
        setLight(GL_LIGHT0 + i, light);
    }
}

} // namespace

FixedFunction::FixedFunction(Scene scene) : scene_{std::move(scene)}, buffers_(3 * scene_.objects.size()) {
    glGenBuffers(static_cast<GLsizei>(buffers_.size()), buffers_.data());
    for (std::size_t i = 0; i < scene_.objects.size(); ++i) {
        const auto mesh = trianglesOf(scene_.objects[i]);
        fill(GL_ARRAY_BUFFER, buffers_[3 * i], mesh->positions);
        fill(GL_ARRAY_BUFFER, buffers_[3 * i + 1], mesh->normals);
        fill(GL_ELEMENT_ARRAY_BUFFER, buffers_[3 * i + 2], mesh->triangles);
    }
}

FixedFunction::~FixedFunction() {
    glDeleteBuffers(static_cast<GLsizei>(buffers_.size()), buffers_.data());
}

void FixedFunction::draw() const {
    const glm::vec3 background = scene_.render.background;
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_DITHER);
    setProjection(scene_.camera, static_cast<double>(scene_.render.resolution.x) / scene_.render.resolution.y);
    setLighting(scene_);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    for (std::size_t i = 0; i < scene_.objects.size(); ++i) {
        const Object& object = scene_.objects[i];
        const Material& material = scene_.materials.at(object.material);
        setMaterial(GL_FRONT, material);
        setMaterial(GL_BACK, material.back.empty() ? material : scene_.materials.at(material.back));
        lookThrough(scene_.camera);
        moveTo(object);
        glFrontFace(object.scale.x * object.scale.y * object.scale.z < 0 ? GL_CW : GL_CCW);
        glBindBuffer(GL_ARRAY_BUFFER, buffers_[3 * i]);
        glVertexPointer(3, GL_FLOAT, 0, nullptr);
        glBindBuffer(GL_ARRAY_BUFFER, buffers_[3 * i + 1]);
        glNormalPointer(GL_FLOAT, 0, nullptr);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers_[3 * i + 2]);
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * trianglesOf(object)->triangles.size()), GL_UNSIGNED_INT,
                       nullptr);
    }
}

} // namespace shadelab::tests
