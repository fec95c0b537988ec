#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/scene/camera.hpp>
#include <shadelab/scene/environment.hpp>
#include <shadelab/scene/light.hpp>
#include <shadelab/scene/material.hpp>
#include <shadelab/scene/object.hpp>
#include <shadelab/scene/render_settings.hpp>
#include <shadelab/scene/view.hpp>

#include <map>

namespace shadelab {

struct Bounds;
struct CustomReflection;
struct ShaderProgram;
struct Sky;

/// A key, a fill and a rim light that follow the camera.
SHADELAB_API std::vector<Light> defaultLights();

/// Everything that determines an image, as a plain value. Copies are cheap: they share meshes and textures.
struct Scene {
    RenderSettings render;
    LightModel lightModel;
    Camera camera;
    std::vector<Light> lights = defaultLights();
    std::map<std::string, Material> materials;
    std::vector<Object> objects;
    View view;
    std::vector<Pane> panes;
    /// The values of a custom reflection's parameters, by name. A float is repeated in all three components.
    std::map<std::string, glm::dvec3> parameters;

    /// The custom reflections that the scene and its panes name. Filled in by `resolveScene`.
    std::map<std::filesystem::path, std::shared_ptr<const CustomReflection>> reflections;

    /// The models that the panes' settings name. Filled in by `resolveScene`.
    std::vector<std::shared_ptr<const Model>> paneModels{};

    /// The images that texture maps name in their `file`. Filled in by `resolveScene`.
    std::map<std::filesystem::path, std::shared_ptr<const Texture>> images{};

    std::vector<Label> labels{};
    Environment environment{};

    /// The environment maps that the scene and its panes name. Filled in by `resolveScene`.
    std::map<std::filesystem::path, std::shared_ptr<const Sky>> skies{};

    TraceSettings trace{};

    /// What feeds the inputs of a user's shader program, by their names in the shader. Other inputs are guessed.
    std::map<std::string, InputSetting> inputs{};

    /// The shader programs that the scene and its panes draw, by their vertex and fragment shaders. Filled in by
    /// `resolveScene`.
    std::map<std::pair<std::filesystem::path, std::filesystem::path>, std::shared_ptr<const ShaderProgram>> programs{};

    /// In a frame of an exported animation, the box around all of its frames. Null in any other scene.
    std::shared_ptr<const Bounds> motionBounds{};

    bool operator==(const Scene&) const = default;
};

} // namespace shadelab
