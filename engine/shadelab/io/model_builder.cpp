#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/animation.hpp>
#include <shadelab/scene/back_to_back.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>

namespace shadelab {
namespace {

template <class Vector>
std::size_t replaceNotFinite(std::vector<Vector>& values, float replacement) {
    std::size_t count = 0;
    for (Vector& value : values) {
        if (!glm::any(glm::isnan(value)) && !glm::any(glm::isinf(value))) continue;
        value = Vector{replacement};
        ++count;
    }
    return count;
}

} // namespace

ModelBuilder::ModelBuilder(Path source, Progress* watcher)
    : file{std::move(source)}, progress{watcher}, located_{file} {
    model.files.push_back(file);
}

std::optional<Path> ModelBuilder::locate(const Path& namedIn, std::string_view name, std::string_view what) {
    auto found = findFile(namedIn.parent_path(), name);
    if (!found && namedIn != file) found = findFile(file.parent_path(), name);
    const Path watched = found.value_or(resolvePath(namedIn.parent_path(), name));
    if (located_.insert(watched).second) {
        model.files.push_back(watched);
        if (!found)
            model.warnings.push_back(
                fmt::format("{}: the {} '{}' is missing", namedIn.string(), what, decodeText(std::string{name})));
    }
    return found;
}

std::shared_ptr<const Texture> ModelBuilder::texture(const Path& namedIn, std::string_view name) {
    throwIfCancelled(progress);
    const auto found = locate(namedIn, name, "texture");
    if (!found) return nullptr;
    const auto [entry, isNew] = textures_.try_emplace(found->string());
    try {
        if (isNew)
            entry->second = std::make_shared<const Texture>(decodeText(found->filename().string()), readImage(*found));
    } catch (const InputError& error) {
        model.warnings.emplace_back(error.what());
    }
    return entry->second;
}

std::shared_ptr<const Texture> ModelBuilder::embeddedTexture(const std::string& name, std::string_view bytes) {
    throwIfCancelled(progress);
    const auto [entry, isNew] =
        textures_.try_emplace(fmt::format("*{} {}", std::hash<std::string_view>{}(bytes), name));
    try {
        if (isNew)
            entry->second =
                std::make_shared<const Texture>(name.substr(name.find_last_of("/\\") + 1), decodeImage(bytes));
    } catch (const InputError& error) {
        warn(fmt::format("the embedded texture '{}': {}", excerpt(name), error.what()));
    }
    return entry->second;
}

Index ModelBuilder::defaultMaterialIndex() {
    if (defaultMaterial_ == noIndex) defaultMaterial_ = addMaterial(defaultMaterial());
    return defaultMaterial_;
}

std::shared_ptr<const Geometry> ModelBuilder::geometry(Mesh mesh) {
    throwIfCancelled(progress);
    brokenNormals_ += dropBrokenNormals(mesh);
    brokenValues_ += replaceNotFinite(mesh.uvs.values, 0) + replaceNotFinite(mesh.secondUvs.values, 0) +
                     replaceNotFinite(mesh.alphas.values, 1) + replaceNotFinite(mesh.colors.values, 1);
    return std::make_shared<const Geometry>(std::move(mesh));
}

Index ModelBuilder::addMaterial(ModelMaterial material) {
    model.materials.push_back(std::move(material));
    return static_cast<Index>(model.materials.size() - 1);
}

void ModelBuilder::setRig(Rig rig) {
    std::size_t triangles = 0;
    for (const RiggedPart& rigged : rig.parts) {
        const Mesh& mesh = rigged.part.geometry->mesh();
        triangles += mesh.triangleCount();
        if (rigged.skin || rigged.channels)
            spend(mesh.cornerCount() + mesh.positions.values.size(), 16); // each is posed apart
        if (rigged.joints) spend(rigged.joints->size(), 16);
        if (rigged.channels) spend(rigged.channels->size(), 16);
    }
    if (triangles > limits::triangles) fail("it has {} triangles, and the limit is {}", triangles, limits::triangles);
    std::map<std::string, int> copies;
    for (Clip& clip : rig.clips) {
        const std::string name = clip.name.empty() ? "unnamed" : clip.name;
        for (clip.name = name; !copies.try_emplace(clip.name, 1).second;)
            clip.name = fmt::format("{} ({})", name, ++copies[name]);
    }
    mayBeEmpty_ = true;
    model.parts = pose(rig);
    if (!rig.clips.empty()) model.animation = std::make_shared<const Animation>(std::move(rig));
}

void ModelBuilder::spend(std::size_t count, std::size_t bytesEach) {
    if (count > allowance_ / std::max<std::size_t>(bytesEach, 1)) {
        fail("it claims far more data than its size can hold; the limit is {} MiB and {} times its size",
             limits::unpackedBytes >> 20U, limits::swelling);
    }
    allowance_ -= count * bytesEach;
}

void ModelBuilder::passOver(const std::string& what) {
    constexpr std::size_t mostKinds = 50;
    ++passedOver_[passedOver_.size() < mostKinds || passedOver_.contains(what) ? what : "yet other things"];
}

void ModelBuilder::warn(std::string_view message) {
    model.warnings.push_back(fmt::format("{}: {}", file.string(), message));
}

void ModelBuilder::repair(std::string_view message) {
    model.repairs.push_back(fmt::format("{}: {}", file.filename().string(), message));
}

Model ModelBuilder::finish() {
    if (brokenNormals_ > 0)
        repair(counted(brokenNormals_, "corner") + " with a zero or broken normal got a computed one");
    if (brokenValues_ > 0)
        repair(counted(brokenValues_, "texture coordinate or colour value") + " that was not a number was reset");
    for (ModelMaterial& material : model.materials) {
        if (material.name.empty()) material.name = "unnamed";
        Material usual = defaultMaterial().values;
        const Fields usualFields = fieldsOf(usual);
        for (const Field& field : fieldsOf(material.values)) {
            try {
                field.set(field.get());
            } catch (const InputError& error) {
                field.set(fieldNamed(usualFields, field.name).get());
                warn(fmt::format("material '{}': {}", excerpt(material.name), error.what()));
            }
        }
    }
    for (const auto& [what, count] : passedOver_)
        warn(fmt::format("not drawn: {}{}", what, count > 1 ? fmt::format(" ({})", count) : ""));
    if (model.parts.empty() && !mayBeEmpty_) fail("it has no faces to draw");
    if (model.parts.empty()) warn("it has no faces to draw: it holds no mesh, or hides all that it holds");
    checkModel(model);
    model.backToBack = hasFacesBackToBack(model.parts);
    return std::move(model);
}

} // namespace shadelab
