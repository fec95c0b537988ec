#include "viewer/panels/scene_builder.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/document/light_limit.hpp"
#include "viewer/document/object_edits.hpp"
#include "viewer/document/object_materials.hpp"
#include "viewer/document/object_placement.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/viewport/camera_controls.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

/// Why the scene or one of its panes could not be drawn or saved, or an empty string.
std::string whySceneIsInvalid(const Scene& scene) {
    if (const auto problem = findProblem(scene)) return problem->message;
    for (std::size_t i = 0; i < scene.panes.size(); ++i) {
        try {
            if (const auto problem = findProblem(paneScene(scene, scene.panes[i]))) fail("{}", problem->message);
        } catch (const InputError& error) {
            return fmt::format("in pane {}, {}", i, error.what());
        }
    }
    return {};
}

/// Whether all of the box is in the picture, and large enough there to be noticed.
bool isPlainlyInView(const Bounds& box, const Viewpoint& view) {
    constexpr double minExtent = 0.08; // in normalised device coordinates, in which the picture is 2 wide
    Bounds onScreen;
    for (const glm::dvec3& corner : box.corners()) {
        const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
        if (std::max({std::abs(clip.x), std::abs(clip.y), std::abs(clip.z)}) >= clip.w) return false;
        onScreen.add(glm::dvec3{clip} / clip.w);
    }
    return std::max(onScreen.size().x, onScreen.size().y) >= minExtent;
}

/// Objects are added side by side, so the narrower panes of another layout would cut them off.
void keepWidthInView(Scene& scene, const Bounds& box, double aspect) {
    const Viewpoint view = viewpointOf(scene, sceneBounds(scene), aspect);
    double reach = 0; // as a fraction of the picture's half width
    for (const glm::dvec3& corner : box.corners()) {
        const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
        reach = std::max(reach, std::abs(clip.x / clip.w));
    }
    const double needed = std::floor(100 * aspect * std::min(reach, 1.0)) / 100;
    if (needed > scene.camera.minAspect.value_or(0.5)) scene.camera.minAspect = needed;
}

bool hasModelTextures(const Material& material) {
    return std::ranges::any_of(mapRoles, [&](auto role) { return (material.maps.*role).texture != nullptr; });
}

/// A material that outlives its model keeps only what a scene file can say.
std::optional<Notice> noticeOfLostMaps(const Scene& before, std::size_t removed, const Scene& after) {
    for (std::size_t i = 0; i < before.objects.size(); ++i) {
        const bool isShifted = after.objects.size() < before.objects.size() && i > removed;
        if (i == removed || before.objects[i].material.empty()) continue;
        const std::string& name = after.objects[isShifted ? i - 1 : i].material;
        if (hasModelTextures(before.materials.at(before.objects[i].material)) &&
            !hasModelTextures(after.materials.at(name))) {
            return Notice{fmt::format("The material '{}' has lost its maps, which were part of {}. Ctrl+Z brings both "
                                      "back",
                                      name, objectName(before.objects[removed])),
                          Notice::Kind::Warning};
        }
    }
    return std::nullopt;
}

} // namespace

bool SceneBuilder::apply(std::string_view failure, const Edit& edit) const {
    Scene& scene = workspace_.scene;
    const auto run = [&] {
        const Scene& before = scene;
        Scene edited = before;
        edit(edited, panes_.viewpoint());
        updateLightLimit(before, edited);
        for (const auto& [name, material] : edited.materials) {
            if (!before.materials.contains(name)) updateClassicPane(edited, name);
        }
        if (const std::string why = whySceneIsInvalid(edited); !why.empty() && whySceneIsInvalid(before).empty())
            fail("{}", why);
        workspace_.history.commit(scene);
        workspace_.history.amend(scene); // so that an undo brings a deleted object back in the pose that it has now
        const Camera camera = scene.camera;
        scene = std::move(edited);
        workspace_.history.commit(scene);
        if (scene.camera != camera) workspace_.history.attachCameraMove(camera, scene.camera);
    };
    const bool applied = workspace_.attempt(run, failure);
    if (applied) workspace_.notice = {};
    return applied;
}

bool SceneBuilder::applyToObjects(std::string_view failure, const Edit& edit) const {
    return apply(failure, [&](Scene& scene, const Viewpoint& view) {
        // A camera that frames the scene automatically would jump when the bounds change.
        pinIfAutomatic(scene.camera, view);
        edit(scene, view);
    });
}

void SceneBuilder::clampSelection() const {
    const auto clamp = [](std::size_t& index, std::size_t count) {
        index = count == 0 ? 0 : std::min(index, count - 1);
    };
    clamp(selection_.object, workspace_.scene.objects.size());
    clamp(selection_.light, workspace_.scene.lights.size());
}

void SceneBuilder::selectObject(std::size_t index) const {
    selection_.object = index;
    clampSelection();
    if (!workspace_.scene.objects.empty())
        selection_.material = firstMaterialOf(workspace_.scene.objects[selection_.object]);
}

// Selects the object. The camera moves only if it must, and then takes in as much of the rest as it usefully can.
void SceneBuilder::reveal(std::size_t object) const {
    constexpr double maxSurroundings = 8; // in the object's longest sides, on each side of it
    selectObject(object);
    Scene& scene = workspace_.scene;
    const Bounds box = objectBounds(scene.objects[object]);
    Bounds shown = sceneBounds(scene);
    const Viewpoint view = viewpointOf(scene, shown, panes_.aspect());
    if (box.empty() || isPlainlyInView(box, view)) return;
    shown.min = glm::max(shown.min, box.min - maxSurroundings * longestSide(box));
    shown.max = glm::min(shown.max, box.max + maxSurroundings * longestSide(box));
    const Camera before = scene.camera;
    frame(scene.camera, view, shown, panes_.aspect());
    keepWidthInView(scene, shown, panes_.aspect());
    workspace_.history.attachCameraMove(before, scene.camera);
}

void SceneBuilder::chooseModel(const std::string& title, const std::function<void(const Object&)>& use) const {
    const Path& source = workspace_.source();
    requests_.file = {.title = title,
                      .suggestion = workspace_.sourceIsOnDisk() ? source : Path{},
                      .chosen = [&workspace = workspace_, use](const Path& file) { workspace.loadObject(file, use); },
                      .kind = FileRequest::Kind::Model};
}

void SceneBuilder::chooseModelToAdd() const {
    chooseModel("Add a model", [*this](const Object& object) { addModel(object); });
}

void SceneBuilder::chooseReplacementModel() const {
    if (workspace_.scene.objects.empty()) return;
    clampSelection();
    const std::size_t index = selection_.object;
    const Object& old = workspace_.scene.objects[index];
    chooseModel("Replace the model", [*this, index, old](const Object& object) {
        const std::vector<Object>& objects = workspace_.scene.objects;
        if (index >= objects.size() || objects[index].file != old.file || objects[index].shape != old.shape)
            fail("Not replaced: the objects were changed while {} was loading", objectName(object));
        replaceModel(index, object);
    });
}

void SceneBuilder::addModel(const Object& object) const {
    const auto add = [&](Scene& scene, const Viewpoint& view) {
        viewer::addModel(scene, object, view);
        linearizeColorsOfNewModel(scene, scene.objects.size() - 1);
    };
    if (!applyToObjects("Not added", add)) return;
    reveal(workspace_.scene.objects.size() - 1);
    if (const double scale = workspace_.scene.objects.back().scale.x; scale != 1)
        workspace_.notice = {fmt::format("Scaled {} by {:g}, to suit the scene", objectName(object), scale)};
}

void SceneBuilder::replaceModel(std::size_t index, const Object& object) const {
    const Scene before = workspace_.scene;
    bool fitted = false;
    const auto replace = [&](Scene& scene, const Viewpoint&) {
        fitted = viewer::replaceModel(scene, index, object);
        linearizeColorsOfNewModel(scene, index);
    };
    if (!applyToObjects("Not replaced", replace)) return;
    reveal(index);
    if (fitted) {
        workspace_.notice = {fmt::format("Moved {} and scaled it by {:g}, to take the place of {}", objectName(object),
                                         workspace_.scene.objects[index].scale.x, objectName(before.objects[index]))};
    }
    workspace_.notice = noticeOfLostMaps(before, index, workspace_.scene).value_or(workspace_.notice);
}

void SceneBuilder::addShape(Shape shape) const {
    if (applyToObjects("Not added", [&](Scene& scene, const Viewpoint& view) { viewer::addShape(scene, shape, view); }))
        reveal(workspace_.scene.objects.size() - 1);
}

void SceneBuilder::duplicateObject() const {
    if (workspace_.scene.objects.empty()) return;
    clampSelection();
    const auto copy = [&](Scene& scene, const Viewpoint& view) {
        viewer::duplicateObject(scene, selection_.object, view);
    };
    if (applyToObjects("Not duplicated", copy)) reveal(workspace_.scene.objects.size() - 1);
}

void SceneBuilder::deleteObject() const {
    if (workspace_.scene.objects.empty()) return;
    clampSelection();
    const Scene before = workspace_.scene;
    const std::size_t index = selection_.object;
    if (!applyToObjects("Not deleted", [&](Scene& scene, const Viewpoint&) { removeObject(scene, index); })) return;
    selectObject(index);
    const Notice deleted{fmt::format("Deleted {}. Ctrl+Z brings it back", objectName(before.objects[index]))};
    workspace_.notice = noticeOfLostMaps(before, index, workspace_.scene).value_or(deleted);
}

void SceneBuilder::assignMaterial(const std::string& material) const {
    if (workspace_.scene.objects.empty()) return;
    clampSelection();
    const auto assign = [&](Scene& scene, const Viewpoint&) {
        viewer::assignMaterial(scene, selection_.object, material);
    };
    if (apply("Not assigned", assign)) selectObject(selection_.object);
}

void SceneBuilder::assignNewMaterial() const {
    if (workspace_.scene.objects.empty()) return;
    clampSelection();
    const auto assign = [&](Scene& scene, const Viewpoint&) { viewer::assignNewMaterial(scene, selection_.object); };
    if (apply("Not assigned", assign)) selectObject(selection_.object);
}

void SceneBuilder::addLight(LightType type) const {
    if (apply("Not added", [&](Scene& scene, const Viewpoint& view) { viewer::addLight(scene, type, view); }))
        selection_.light = workspace_.scene.lights.size() - 1;
}

void SceneBuilder::useLightRig(const LightRig& rig) const {
    std::string remark;
    const auto use = [&](Scene& scene, const Viewpoint& view) { remark = applyLightRig(scene, rig, view); };
    if (!apply("The lights are unchanged", use)) return;
    selection_.light = 0;
    workspace_.notice = {remark};
}

void SceneBuilder::duplicateLight() const {
    if (workspace_.scene.lights.empty()) return;
    clampSelection();
    const auto copy = [&](Scene& scene, const Viewpoint&) { viewer::duplicateLight(scene, selection_.light); };
    if (apply("Not duplicated", copy)) selection_.light = workspace_.scene.lights.size() - 1;
}

void SceneBuilder::deleteLight() const {
    if (workspace_.scene.lights.empty()) return;
    clampSelection();
    const std::string label = lightLabel(workspace_.scene, selection_.light);
    if (!apply("Not deleted", [&](Scene& scene, const Viewpoint&) { removeLight(scene, selection_.light); })) return;
    clampSelection();
    workspace_.notice = {fmt::format("Deleted the light {}. Ctrl+Z brings it back", label)};
}

void pinIfAutomatic(Camera& camera, const Viewpoint& view) {
    if (!camera.position || !camera.target || (!view.perspective && !camera.height)) pin(camera, view);
}

} // namespace shadelab::viewer
