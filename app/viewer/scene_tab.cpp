#include "viewer/navigation.hpp"
#include "viewer/panels.hpp"

#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/summary.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

void showObject(Lab& lab) {
    Scene& scene = lab.scene();
    std::size_t& selected = lab.selection.object;
    selected = std::min(selected, scene.objects.size() - 1);
    if (scene.objects.size() > 1) {
        std::vector<std::string> names;
        names.reserve(scene.objects.size());
        for (const Object& object : scene.objects)
            names.push_back(fmt::format("{}  {}", names.size(), objectName(object)));
        constexpr std::string_view help = "The object to edit. Clicking it in the picture chooses it too.";
        rowLabel("object", help);
        selected = combo("##object", names[selected], names, help).value_or(selected);
    }
    Object& object = scene.objects[selected];
    const Fields fields = fieldsOf(object);
    if (object.shape) {
        const double segments = defaultSegments(*object.shape);
        const bool reshaped = edit(fieldNamed(fields, "shape"));
        if (edit(fieldNamed(fields, "segments"), {.whenAbsent = segments}) || reshaped) bindObjects(scene);
    }
    edit(fields, {"visible", "normals", "crease_angle", "weighting"});
    if (Object wanted = object;
        !object.shape && !isEmbedded(object.file) && edit(fieldNamed(fieldsOf(wanted), "importer"))) {
        wanted.clip.clear(); // importers name clips differently
        lab.workspace.editAndLoad(object.file, [=](Scene& edited) { edited.objects.at(selected) = wanted; });
    }
    if (!fold("Placement", "Scale, rotation, position and up axis.")) return;
    edit(fields, {"scale"});
    edit(fieldNamed(fields, "rotate"), {.step = 0.5});
    edit(fieldNamed(fields, "translate"), {.step = sceneBounds(scene).radius() / 200});
    if (!object.model->namesUpAxis) edit(fields, {"up"});
}

void showCamera(Lab& lab) {
    Camera& camera = lab.scene().camera;
    const Viewpoint view = lab.viewpoint();
    Camera wanted = camera;
    if (edit(fieldNamed(fieldsOf(wanted), "projection")) && wanted.projection != camera.projection)
        toggleProjection(camera, view);
    const Fields fields = fieldsOf(camera);
    if (view.perspective) edit(fields, {"fov"});
    for (const auto& [name, point] : {std::pair{"position", view.position}, {"target", view.target}}) {
        edit(fieldNamed(fields, name),
             {.whenAbsent = std::vector{point.x, point.y, point.z}, .step = view.height / 200});
    }
}

} // namespace

void showSceneTab(Lab& lab) {
    if (!lab.scene().objects.empty()) showObject(lab);
    const Fields render = fieldsOf(lab.scene().render);
    if (fold("Camera", "Projection, field of view and position.")) showCamera(lab);
    if (fold("Rendering", "Background, shadows, anti-aliasing, sRGB and the kind of flat shading.")) {
        edit(render, {"background", "shadows", "ground", "samples", "srgb", "flat"});
    }
    if (fold("Classic mistakes", "Three ways to get shading wrong, each on a switch."))
        edit(render, {"interpolation", "renormalize", "normal_matrix"});
}

} // namespace shadelab::viewer
