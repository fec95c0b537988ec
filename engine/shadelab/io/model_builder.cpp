#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/io/texture_source.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/back_to_back.hpp>
#include <shadelab/scene/image_names.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <utility>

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

std::shared_ptr<const Texture> deferredTexture(std::string name, const Path& file, std::string bytes,
                                               const std::string& location) {
    at(location, [&] { checkImageHeader(bytes); });
    const std::size_t digest = std::hash<std::string>{}(bytes);
    TextureSource source = textureSource(file, bytes);
    auto decode = [encoded = std::move(bytes), location] { return at(location, [&] { return decodeImage(encoded); }); };
    return std::make_shared<const Texture>(std::move(name), digest, std::move(decode), std::move(source));
}

} // namespace

ModelBuilder::ModelBuilder(Path source, Progress* reporter)
    : file{std::move(source)}, progress{reporter}, located_{file} {
    model.files.push_back(file);
}

std::optional<Path> ModelBuilder::locate(const Path& namedIn, std::string_view name, std::string_view what) {
    auto found = findFileWithinZip(namedIn.parent_path(), name);
    if (!found && namedIn != file) found = findFileWithinZip(file.parent_path(), name);
    const Path watched = found.value_or(resolvePath(namedIn.parent_path(), name));
    if (located_.insert(watched).second) {
        announceFile(progress, watched);
        model.files.push_back(watched);
        if (!found)
            model.warnings.push_back(
                fmt::format("{}: the {} '{}' is missing", namedIn.string(), what, decodeText(std::string{name})));
    }
    return found;
}

std::shared_ptr<const Texture> ModelBuilder::texture(const Path& namedIn, std::string_view name, Decoding decoding) {
    const auto found = locate(namedIn, name, "texture");
    if (!found) return nullptr;
    return textureOf(
        found->string(), decodeText(found->filename().string()), *found, found->string(),
        [&] { return readFile(*found); }, decoding);
}

std::shared_ptr<const Texture> ModelBuilder::embeddedTexture(const std::string& name, std::string_view bytes,
                                                             Decoding decoding) {
    const std::string readable = readableImageName(name);
    return textureOf(
        fmt::format("*{} {}", std::hash<std::string_view>{}(bytes), name),
        readable.substr(readable.find_last_of("/\\") + 1), {},
        fmt::format("{}: the embedded texture '{}'", file.string(), excerpt(readable)),
        [&] { return std::string{bytes}; }, decoding);
}

ModelBuilder::SharedTexture ModelBuilder::textureOf(const std::string& key, const std::string& name,
                                                    const Path& imageFile, const std::string& location,
                                                    const std::function<std::string()>& read, Decoding decoding) {
    throwIfCancelled(progress);
    const bool deferred = decoding == Decoding::OnFirstUse;
    const auto [entry, isNew] = textures_.try_emplace({key, deferred ? decoding : Decoding::Now});
    try {
        if (isNew && deferred) entry->second = deferredTexture(name, imageFile, read(), location);
        if (isNew && !deferred) queuedImages_.push_back({key, name, imageFile, location, read()});
    } catch (const InputError& error) {
        model.warnings.emplace_back(error.what());
    }
    if (decoding == Decoding::Now) decodeQueuedImages();
    return decoding == Decoding::Queued ? nullptr : entry->second;
}

void ModelBuilder::decodeQueuedImages() {
    const std::vector<QueuedImage> images = std::exchange(queuedImages_, {});
    std::vector<std::string> errors(images.size());
    parallelFor(images.size(), [&](std::size_t i) {
        throwIfCancelled(progress);
        const QueuedImage& image = images[i];
        try {
            textures_.at({image.key, Decoding::Now}) = std::make_shared<const Texture>(
                image.name, at(image.location, [&] { return decodeImage(image.bytes); }),
                textureSource(image.file, image.bytes));
        } catch (const InputError& error) {
            errors[i] = error.what();
        }
    });
    std::erase(errors, "");
    model.warnings.insert(model.warnings.end(), errors.begin(), errors.end());
}

ModelBuilder::SharedTexture ModelBuilder::cachedDerivation(const SharedTexture& source, const std::string& recipe,
                                                           const std::function<SharedTexture()>& make) {
    constexpr std::size_t freeCopies = 4; // one for each channel of a packed image
    auto& cache = derived_[source];
    if (cache.contains(recipe)) return cache.at(recipe);
    if (cache.size() >= freeCopies && !source->isDeferred()) chargeBudget(source->image().rgba.size(), 1);
    return cache[recipe] = make();
}

std::shared_ptr<const Texture> ModelBuilder::derive(const SharedTexture& source, const std::string& recipe,
                                                    const std::function<glm::vec4(const glm::vec4&)>& change) {
    return cachedDerivation(source, recipe, [&] { return derivedTexture(source, recipe, change); });
}

std::shared_ptr<const Texture>
ModelBuilder::combine(const SharedTexture& first, const SharedTexture& second, const std::string& recipe,
                      const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend) {
    const bool secondIsLarger = !first || (second && second->image().rgba.size() > first->image().rgba.size());
    return cachedDerivation(secondIsLarger ? second : first,
                            fmt::format("{} {} {}", fmt::ptr(first.get()), fmt::ptr(second.get()), recipe),
                            [&] { return combinedTexture(first.get(), second.get(), blend); });
}

Index ModelBuilder::defaultMaterialIndex() {
    if (defaultMaterial_ == noIndex) defaultMaterial_ = addMaterial(defaultMaterial());
    return defaultMaterial_;
}

std::shared_ptr<const Geometry> ModelBuilder::geometry(Mesh mesh) {
    throwIfCancelled(progress);
    brokenVertices_ += dropBrokenVertices(mesh);
    if (mesh.faceCount() == 0 && brokenVertices_ > 0) fail("none of its points has finite coordinates");
    brokenNormals_ += dropBrokenNormals(mesh);
    brokenTangents_ = dropBrokenTangents(mesh) || brokenTangents_;
    brokenValues_ += replaceNotFinite(mesh.uvs.values, 0) + replaceNotFinite(mesh.secondUvs.values, 0) +
                     replaceNotFinite(mesh.alphas.values, 1) + replaceNotFinite(mesh.colors.values, 1);
    return std::make_shared<const Geometry>(std::move(mesh));
}

Index ModelBuilder::addMaterial(ModelMaterial material) {
    model.materials.push_back(std::move(material));
    return static_cast<Index>(model.materials.size() - 1);
}

void ModelBuilder::setRig(Rig rig) {
    constexpr std::size_t bytesPerItem = 16;
    std::size_t triangles = 0;
    for (const RiggedPart& rigged : rig.parts) {
        const Mesh& mesh = rigged.part.geometry->mesh();
        triangles += mesh.triangleCount();
        if (rigged.skin || rigged.channels)
            chargeBudget(mesh.cornerCount() + mesh.positions.values.size(),
                         bytesPerItem); // each instance is posed separately
        if (rigged.joints) chargeBudget(rigged.joints->size(), bytesPerItem);
        if (rigged.channels) chargeBudget(rigged.channels->size(), bytesPerItem);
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
    const auto isDeformed = [](const RiggedPart& rigged) { return rigged.skin || rigged.channels; };
    if (!rig.clips.empty() || std::ranges::any_of(rig.parts, isDeformed))
        model.animation = std::make_shared<const Animation>(std::move(rig));
}

void ModelBuilder::chargeBudget(std::size_t count, std::size_t bytesEach) {
    if (count > memoryBudget_ / std::max<std::size_t>(bytesEach, 1)) {
        fail("it claims far more data than its size can hold; the limit is {} MiB and {} times its size",
             limits::unpackedBytes >> 20U, limits::maxExpansionRatio);
    }
    memoryBudget_ -= count * bytesEach;
}

void ModelBuilder::reportUnsupported(const std::string& what) {
    constexpr std::size_t maxKinds = 50;
    ++unsupportedCounts_[unsupportedCounts_.size() < maxKinds || unsupportedCounts_.contains(what)
                             ? what
                             : "yet other things"];
}

void ModelBuilder::warn(std::string_view message) {
    model.warnings.push_back(fmt::format("{}: {}", file.string(), message));
}

void ModelBuilder::repair(std::string_view message) {
    model.repairs.push_back(fmt::format("{}: {}", file.filename().string(), message));
}

Model ModelBuilder::finish() {
    if (brokenVertices_ > 0)
        repair(fmt::format("vertices that are not finite, and that no face uses, were dropped ({})", brokenVertices_));
    if (brokenNormals_ > 0)
        repair(counted(brokenNormals_, "corner") + " with a zero or broken normal got a computed one");
    if (brokenTangents_) repair("a mesh with a zero or broken tangent got computed tangents");
    if (brokenValues_ > 0)
        repair(counted(brokenValues_, "texture coordinate or colour value") + " that was not a number was reset");
    for (ModelMaterial& material : model.materials) {
        if (material.name.empty()) material.name = "unnamed";
        Material defaults = defaultMaterial().values;
        const Fields defaultFields = fieldsOf(defaults);
        for (const Field& field : fieldsOf(material.values)) {
            try {
                field.set(field.get());
            } catch (const InputError& error) {
                field.set(fieldNamed(defaultFields, field.name).get());
                warn(fmt::format("material '{}': {}", excerpt(material.name), error.what()));
            }
        }
    }
    for (const auto& [what, count] : unsupportedCounts_)
        warn(fmt::format("not drawn: {}{}", what, count > 1 ? fmt::format(" ({})", count) : ""));
    if (model.parts.empty() && !mayBeEmpty_) fail("it has no faces to draw");
    if (model.parts.empty()) warn("it has no faces to draw: it holds no mesh, or hides all that it holds");
    checkModel(model);
    searchForFacesBackToBack(model);
    return std::move(model);
}

} // namespace shadelab
