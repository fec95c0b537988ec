#pragma once

#include "viewer/document/light_rigs.hpp"
#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <array>
#include <functional>
#include <string>

namespace shadelab::viewer {

/// The shapes in the order of `Shape`, as the menus list them.
inline constexpr std::array shapeLabels{"Sphere", "Cube", "Plane", "Cylinder", "Cone", "Torus", "Knot", "Blobs"};

/// The actions that build a scene, which the menus and the tabs share. Each is one undo step, and looks after the
/// selection and the camera. One that fails changes nothing, and says why in the workspace's notice.
///
/// It holds only references, so it is cheap to make, and a copy can wait for a dialog or a load.
class SceneBuilder {
public:
    SceneBuilder(Workspace& workspace, const PaneSet& panes, Selection& selection, DialogRequests& requests)
        : workspace_{workspace}, panes_{panes}, selection_{selection}, requests_{requests} {}

    /// These ask for a file, and load it in the background.
    void chooseModelToAdd() const;
    void chooseReplacementModel() const;

    void addShape(Shape shape) const;

    /// These act on the selected object, and do nothing if the scene has none.
    void duplicateObject() const;
    void deleteObject() const;
    void assignMaterial(const std::string& material) const; ///< an empty name gives it its own again
    void assignNewMaterial() const;

    /// Selects an object and its material.
    void selectObject(std::size_t index) const;

    [[nodiscard]] bool canAddLight() const { return workspace_.scene.lights.size() < maxLights; }
    void addLight(LightType type) const;
    void useLightRig(const LightRig& rig) const;

    /// These act on the selected light, and do nothing if the scene has none.
    void duplicateLight() const;
    void deleteLight() const;

    /// Moves the selected object and light back into their lists, which an undo may have shortened.
    void clampSelection() const;

private:
    using Edit = std::function<void(Scene&, const Viewpoint&)>;

    /// Returns false if the edit failed. The notice then starts with `failure`.
    [[nodiscard]] bool apply(std::string_view failure, const Edit& edit) const;
    /// The same, for an edit that changes the scene's bounds.
    [[nodiscard]] bool applyToObjects(std::string_view failure, const Edit& edit) const;

    void chooseModel(const std::string& title, const std::function<void(const Object&)>& use) const;
    void addModel(const Object& object) const;
    void replaceModel(std::size_t index, const Object& object) const;
    void reveal(std::size_t object) const;

    Workspace& workspace_;
    const PaneSet& panes_;
    Selection& selection_;
    DialogRequests& requests_;
};

/// Fixes a camera that frames the scene automatically at this view, so that it stays put when the bounds change.
void pinIfAutomatic(Camera& camera, const Viewpoint& view);

} // namespace shadelab::viewer
