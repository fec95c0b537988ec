#include "viewer/document/object_edits.hpp"

#include "viewer/document/object_materials.hpp"
#include "viewer/document/object_placement.hpp"
#include "viewer/document/setting_references.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

/// The keys whose values suit one model, and are errors or nonsense for another.
constexpr std::array<std::string_view, 6> modelSpecificKeys{"file", "shape", "clip", "variant", "importer", "up"};

/// Muted colours that stay apart from each other and from the grey of the default material.
Material materialForShape(const Scene& scene) {
    constexpr std::array<glm::dvec3, 6> colors{{{0.76, 0.38, 0.28},
                                                {0.3, 0.5, 0.74},
                                                {0.42, 0.62, 0.38},
                                                {0.78, 0.63, 0.27},
                                                {0.56, 0.42, 0.7},
                                                {0.28, 0.62, 0.62}}};
    const auto shapes = std::ranges::count_if(scene.objects, [](const Object& one) { return one.shape.has_value(); });
    const glm::dvec3 color = colors.at(static_cast<std::size_t>(shapes) % colors.size());
    Material material = defaultMaterial().values;
    material.ka = material.kd = scene.render.srgb ? glm::round(linearFromSrgb(color) * 1e3) / 1e3 : color;
    return material;
}

/// Whether the file defines no material, so that the reader has made one up.
bool hasOnlyMadeUpMaterial(const Model& model) {
    return model.materials.size() == 1 && model.materials[0].name == defaultMaterial().name &&
           model.materials[0].library.empty() && !model.materials[0].indexInFile;
}

/// Lights in `model` space follow the first object. This keeps them where they are when that object becomes another.
void keepModelLightsInPlace(Scene& scene, const glm::dmat4& worldFromOld, const glm::dmat4& worldFromNew) {
    if (worldFromOld == worldFromNew) return;
    for (Light& light : scene.lights) {
        if (light.space == LightSpace::Model) light = transformed(light, glm::inverse(worldFromNew) * worldFromOld);
    }
}

/// In an empty scene, point lights and spots are still set up around what the camera looks at.
void placeInEmptyScene(Scene& scene, Object& object, const Viewpoint& view) {
    constexpr double shareOfView = 0.7;
    const auto hasPlace = [](const Light& light) { return light.type != LightType::Directional; };
    const double half = shareOfView * view.height / 2;
    if (std::ranges::any_of(scene.lights, hasPlace))
        fitInto(object, {.min = view.target - half, .max = view.target + half}, FitAnchor::Center);
    keepModelLightsInPlace(scene, glm::dmat4{1}, worldFromObject(object));
}

void appendObject(Scene& scene, Object object) {
    noteItemsInserted(scene, "object", scene.objects.size());
    std::vector<Object> objects = scene.objects;
    objects.push_back(std::move(object));
    setObjects(scene, std::move(objects), OrphanedMaterials::Keep);
}

bool fillsSamePlace(const Bounds& old, const Bounds& replacement) {
    constexpr double tolerance = 0.25; // of the old size; a revision of the same model stays within it
    const double size = longestSide(old);
    return std::abs(longestSide(replacement) - size) <= tolerance * size &&
           glm::distance(old.center(), replacement.center()) <= tolerance * size;
}

} // namespace

void addShape(Scene& scene, Shape shape, const Viewpoint& view) {
    constexpr double shareOfSubject = 0.6; // large enough to study, and smaller than what it joins
    Object object{.shape = shape, .model = shapeModel(shape, defaultSegments(shape))};
    if (scene.objects.empty()) {
        placeInEmptyScene(scene, object, view);
    } else {
        const double scale = shareOfSubject * subjectSize(scene) / longestSide(objectBounds(object));
        object.scale = glm::dvec3{roundToDigits(scale, 2)};
        standBesideAll(object, scene, view);
    }
    object.material = addMaterial(scene, objectName(object), materialForShape(scene));
    expandObjectWildcards(scene, modelSpecificKeys);
    appendObject(scene, std::move(object));
}

void addModel(Scene& scene, Object object, const Viewpoint& view) {
    constexpr double maxSizeRatio = 8; // beyond it, the smaller of the two is hard to make out beside the larger
    object.materialNames.clear();
    if (scene.objects.empty()) {
        placeInEmptyScene(scene, object, view);
    } else {
        // Units mostly differ by a power of ten, so that is the likeliest to give the model's true size.
        const double ratio = subjectSize(scene) / longestSide(objectBounds(object));
        if (std::max(ratio, 1 / ratio) > maxSizeRatio)
            object.scale = glm::dvec3{std::pow(10.0, std::round(std::log10(ratio)))};
        standBesideAll(object, scene, view);
    }
    expandObjectWildcards(scene, modelSpecificKeys);
    appendObject(scene, std::move(object));

    // Equal materials are shared, so two files that have none would otherwise always have the same colour.
    Object& added = scene.objects.back();
    const auto sharesMaterial = [&](const Object& other) {
        return other.model != added.model && std::ranges::count(other.materialNames, added.materialNames[0]) != 0;
    };
    if (hasOnlyMadeUpMaterial(*added.model) && std::ranges::any_of(scene.objects, sharesMaterial)) {
        const Material own = standaloneMaterial(scene, added.model->materials[0].values);
        added.material = addMaterial(scene, decodeText(added.file.stem().string()), own);
    }
}

void duplicateObject(Scene& scene, std::size_t index, const Viewpoint& view) {
    Object copy = scene.objects.at(index);
    copy.visible = true;
    moveClearOfOriginal(copy, scene, view);
    appendObject(scene, std::move(copy));
    copyItemSettings(scene, "object", index, scene.objects.size() - 1, "translate");
}

void removeObject(Scene& scene, std::size_t index) {
    const glm::dmat4 worldFromRemoved = worldFromObject(scene.objects.at(index));
    for (Light& light : scene.lights) {
        if (index != 0 || light.space != LightSpace::Model) continue;
        light = transformed(light, worldFromRemoved);
        light.space = LightSpace::World;
    }
    noteItemsRemoved(scene, "object", index);
    std::vector<Object> objects = scene.objects;
    objects.erase(objects.begin() + static_cast<std::ptrdiff_t>(index));
    setObjects(scene, std::move(objects), OrphanedMaterials::Remove);
}

bool replaceModel(Scene& scene, std::size_t index, Object object) {
    const Object old = scene.objects.at(index);
    object.materialNames.clear();
    object.normals = old.normals;
    if (hasOnlyMadeUpMaterial(*object.model)) object.material = old.material;
    if (extensionOf(object.file) == extensionOf(old.file)) object.up = old.up;

    Object inOldPlace = object;
    inOldPlace.scale = old.scale;
    inOldPlace.rotate = old.rotate;
    inOldPlace.translate = old.translate;
    const Bounds box = objectBounds(old);
    const bool needsFitting = !box.empty() && !fillsSamePlace(box, objectBounds(inOldPlace));
    if (needsFitting) {
        // The ground follows an object that is by itself, so that one can be centred where the lights aim.
        fitInto(object, box, scene.objects.size() == 1 ? FitAnchor::Center : FitAnchor::Floor);
        constexpr std::array<std::string_view, 2> placementKeys{"scale", "translate"};
        expandObjectWildcards(scene, placementKeys);
        dropObjectSettings(scene, index, placementKeys);
    } else {
        object = inOldPlace;
    }
    if (index == 0) keepModelLightsInPlace(scene, worldFromObject(old), worldFromObject(object));
    expandObjectWildcards(scene, modelSpecificKeys);
    dropObjectSettings(scene, index, modelSpecificKeys);
    dropObjectSettings(scene, index, std::array<std::string_view, 2>{"segments", "time"});

    std::vector<Object> objects = scene.objects;
    objects[index] = std::move(object);
    setObjects(scene, std::move(objects), OrphanedMaterials::Remove);
    return needsFitting;
}

void assignMaterial(Scene& scene, std::size_t index, const std::string& material) {
    std::vector<Object> objects = scene.objects;
    objects.at(index).material = material;
    if (!material.empty()) objects[index].variant.clear(); // it would do nothing
    setObjects(scene, std::move(objects), OrphanedMaterials::Keep);
}

void assignNewMaterial(Scene& scene, std::size_t index) {
    const Object& object = scene.objects.at(index);
    const auto first = scene.materials.find(firstMaterialOf(object));
    const Material copy =
        first == scene.materials.end() ? defaultMaterial().values : standaloneMaterial(scene, first->second);
    const std::string name = object.shape ? objectName(object) : decodeText(object.file.stem().string());
    assignMaterial(scene, index, addMaterial(scene, name, copy));
}

} // namespace shadelab::viewer
