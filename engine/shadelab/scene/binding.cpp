#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>

namespace shadelab {
namespace {

std::pair<Shape, int> shapeOf(const Object& object) {
    return {*object.shape, object.segments.value_or(defaultSegments(*object.shape))};
}

/// Compares materials by the contents of their textures, because two models load the same image into two `Texture`s.
bool looksTheSame(const Material& a, const Material& other) {
    Material b = other;
    const auto unifyIfEqual = [](const std::shared_ptr<const Texture>& ours, std::shared_ptr<const Texture>& theirs) {
        if (!ours || !theirs || ours->digest != theirs->digest) return;
        if (ours == theirs || ours->isDeferred() || ours->image() == theirs->image()) theirs = ours;
    };
    for (const auto role : mapRoles) unifyIfEqual((a.maps.*role).texture, (b.maps.*role).texture);
    if (a.authoredDiffuse && b.authoredDiffuse)
        unifyIfEqual(a.authoredDiffuse->map.texture, b.authoredDiffuse->map.texture);
    return a == b;
}

/// A hash that is equal for any two materials that `looksTheSame` accepts.
std::size_t digestOf(const Material& material) {
    std::size_t digest = std::hash<std::string>{}(material.back);
    const auto combine = [&](std::initializer_list<double> numbers) {
        for (const double number : numbers) digest = 31 * digest + std::hash<double>{}(number);
    };
    for (const glm::dvec3& c : {material.ka, material.kd, material.ks, material.ke, material.absorption})
        combine({c.r, c.g, c.b});
    combine({material.shininess, material.opacity, material.roughness.value_or(-1), material.transmission, material.ior,
             material.frost});
    for (const auto role : mapRoles) {
        const TextureMap& map = material.maps.*role;
        if (!map.texture) continue;
        combine({map.scale.x, map.scale.y, map.offset.x, map.offset.y, map.strength});
        digest += map.texture->digest;
    }
    return digest;
}

/// Gives a material the first of NAME, NAME (2), NAME (3) and so on that is unused or belongs to an identical material.
class MaterialNamer {
public:
    std::string nameOf(const ModelMaterial& material) {
        auto& tried = tried_[material.name];
        const auto [first, last] = tried.equal_range(digestOf(material.values));
        for (const auto& [digest, name] : std::ranges::subrange{first, last}) {
            if (looksTheSame(named.at(name).values, material.values)) return name;
        }
        for (;;) {
            const std::size_t copy = tried.size() + 1;
            std::string name = copy == 1 ? material.name : fmt::format("{} ({})", material.name, copy);
            const Material& existing = named.try_emplace(name, material).first->second.values;
            tried.emplace(digestOf(existing), name);
            if (looksTheSame(existing, material.values)) return name;
        }
    }

    std::map<std::string, ModelMaterial> named;

private:
    /// For each NAME, the candidates that have been tried, keyed by the digests of their materials.
    std::map<std::string, std::multimap<std::size_t, std::string>> tried_;
};

void buildShapes(std::span<Object> objects) {
    std::map<std::pair<Shape, int>, std::shared_ptr<const Model>> built;
    std::size_t triangles = 0;
    for (Object& object : objects) {
        if (!object.shape) continue;
        const std::pair wanted = shapeOf(object);
        auto& model = built[wanted];
        if (object.model && object.model->shape == wanted) model = object.model;
        if (!model) model = shapeModel(wanted.first, wanted.second);
        object.model = model;
        triangles += triangleCount(*model);
        if (triangles > limits::triangles)
            fail("the shapes have over {} triangles, which is the limit; lower their segments", limits::triangles);
    }
}

} // namespace

std::map<std::string, ModelMaterial> nameModelMaterials(std::span<Object> objects) {
    MaterialNamer namer;
    for (Object& object : objects) {
        object.materialNames.clear();
        if (!object.model || (object.shape && !object.material.empty())) continue;
        for (const ModelMaterial& material : object.model->materials)
            object.materialNames.push_back(namer.nameOf(material));
    }
    return std::move(namer.named);
}

std::map<std::string, ModelMaterial> modelMaterials(const Scene& scene) {
    std::vector<Object> objects = scene.objects;
    return nameModelMaterials(objects);
}

bool isReadFor(const Model& model, const Object& object) {
    return !object.shape && !model.files.empty() && model.files.front() == object.file &&
           model.importer == object.importer;
}

bool isModelUpToDate(const Object& object) {
    if (!object.model) return false;
    if (object.shape) return object.model->shape == shapeOf(object);
    return isReadFor(*object.model, object);
}

void bindObjects(Scene& scene) {
    buildShapes(scene.objects);
    for (const auto& [name, material] : nameModelMaterials(scene.objects))
        scene.materials.try_emplace(name, material.values);
}

void rebindObjects(Scene& scene, std::map<std::string, ModelMaterial> before) {
    bindObjects(scene);
    for (auto& [name, reloaded] : modelMaterials(scene)) {
        const auto old = before.find(name);
        if (old == before.end()) continue;
        Material& edited = scene.materials.at(name);
        const Fields original = fieldsOf(old->second.values);
        const Fields current = fieldsOf(edited);
        const Fields merged = fieldsOf(reloaded.values);
        for (std::size_t i = 0; i < current.size(); ++i) {
            if (current[i].get() != original[i].get()) merged[i].set(current[i].get());
        }
        edited = reloaded.values;
    }
}

std::vector<std::string> materialNames(const Scene& scene) {
    std::vector<std::string> names;
    names.reserve(scene.materials.size());
    for (const auto& entry : scene.materials) names.push_back(entry.first);
    return names;
}

const std::string& materialName(const Object& object, const Part& part, Index slot) {
    if (!object.material.empty()) return object.material;
    const bool hasVariant = !object.variant.empty() && part.variants && part.variants->contains(object.variant);
    return object.materialNames.at(hasVariant ? part.variants->at(object.variant) : part.materials.at(slot));
}

std::string unknownMaterial(const Scene& scene, const std::string& name) {
    const std::vector<std::string> names = materialNames(scene);
    return fmt::format("there is no material '{}'; {}", excerpt(name),
                       names.empty() ? "define it in a [material.NAME] table" : suggestion(name, names));
}

} // namespace shadelab
