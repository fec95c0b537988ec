#include <shadelab/core/encodings.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/textures.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::fbx {
namespace {

bool hasContent(const Record* video) {
    return !(*video)["Content"].text().empty();
}

/// Counts from 0, as glTF numbers its images.
std::size_t numberOfVideo(const Document& document, const Record* video) {
    std::size_t number = 0;
    for (const Record& object : document.objects()) {
        if (&object == video) break;
        if (object.name == "Video") ++number;
    }
    return number;
}

} // namespace

Textures::Textures(const Document& document, ModelBuilder& builder) : document_{document}, builder_{builder} {
    for (const Record& object : document.objects()) {
        const std::string_view name = object["RelativeFilename"].text();
        if (object.name == "Video" && !name.empty() && hasContent(&object)) embedded_.emplace(name, &object);
    }
    for (const Record& object : document.objects()) {
        if (object.name == "Texture" && !embedded_.contains(object["RelativeFilename"].text()))
            builder.addReference(builder.file, fileNameOf(object));
    }
}

std::string Textures::fileNameOf(const Record& texture) const {
    for (const char* key : {"RelativeFilename", "FileName", "Filename"}) {
        if (!texture[key].text().empty()) return plainText(texture[key].text());
    }
    // Arnold's and OSL's image nodes keep the file name in a property.
    const Properties properties = document_.properties(texture);
    for (const auto& [name, entry] : properties.own()) {
        if (lowerCase(name).ends_with("|filename")) return plainText(properties.text(name));
    }
    return {};
}

const Record* Textures::imageRecordOf(const Record& texture, bool forNormals) {
    constexpr int maxDepth = 16;               // this also stops a cycle of connections
    constexpr std::size_t bytesPerLookup = 16; // a nominal cost, which bounds the work that shared textures cause
    const Record* record = &texture;
    for (int depth = 0; depth < maxDepth; ++depth) {
        builder_.chargeBudget(record->children.size() + (*record)["Properties70"].children.size() +
                                  document_.inputs(*record).size(),
                              bytesPerLookup);
        if (!fileNameOf(*record).empty() || std::ranges::any_of(document_.sources(*record, "Video"), hasContent))
            return record;
        std::vector<const Record*> inner;
        for (const Link& link : document_.inputs(*record)) {
            if (isTexture(*link.object)) inner.push_back(link.object);
        }
        if (inner.empty()) break;
        if (record->name == "LayeredTexture") {
            if (inner.size() > 1) builder_.reportUnsupported("layered textures, beyond the first of each");
        } else if (!forNormals || inner.size() > 1) {
            builder_.reportUnsupported("what texture nodes do to their images");
        }
        record = inner[0];
    }
    builder_.reportUnsupported("textures that name no image, such as procedural ones");
    return nullptr;
}

std::shared_ptr<const Texture> Textures::imageOf(const Record& texture, Decoding decoding) {
    const std::string name = fileNameOf(texture);
    std::vector<const Record*> videos = document_.sources(texture, "Video");
    // An image that is used twice is embedded only in its first record.
    if (const auto other = embedded_.find(texture["RelativeFilename"].text()); other != embedded_.end())
        videos.push_back(other->second);
    if (const auto video = std::ranges::find_if(videos, hasContent); video != videos.end()) {
        const auto [entry, isNew] = images_.try_emplace({*video, decoding});
        if (!isNew) return entry->second;
        const Record& content = (**video)["Content"];
        std::string bytes;
        for (std::size_t i = 0; i < content.values.size(); ++i)
            bytes += document_.isBinary() ? std::string{content.text(i)} : decodeBase64(content.text(i));
        std::string label = name.empty() ? nameOf(**video) : name;
        if (label.empty()) label = fmt::format("*{}", numberOfVideo(document_, *video));
        return entry->second = builder_.embeddedTexture(label, bytes, decoding);
    }
    const Path folder = builder_.file.parent_path();
    const std::string absolute = plainText(texture["FileName"].text());
    return builder_.texture(builder_.file, !findFile(folder, name) && findFile(folder, absolute) ? absolute : name,
                            decoding);
}

TextureMap Textures::mapOf(const Record& texture, UvSets& sets, bool forNormals, Decoding decoding) {
    const Record* record = imageRecordOf(texture, forNormals);
    if (record == nullptr) return {};
    const std::pair image{record, decoding};
    if (!images_.contains(image)) images_.emplace(image, imageOf(*record, decoding));
    if (!images_.at(image)) return {};

    const Properties properties = document_.properties(*record);
    constexpr double clampMode = 1;
    const auto wrap = [&](std::string_view key) {
        return properties.number(key) == clampMode ? TextureMap::Wrap::Clamp : TextureMap::Wrap::Repeat;
    };
    const std::string set = properties.text("UVSet") == "default" ? "" : plainText(properties.text("UVSet"));
    if (std::ranges::count(sets, set) == 0) sets.push_back(set);
    const auto setIndex = std::ranges::find(sets, set) - sets.begin();
    if (setIndex > 1) builder_.reportUnsupported("a third set of texture coordinates in one material");
    if (properties.vector("Rotation").value_or(glm::dvec3{0}) != glm::dvec3{0} || properties.number("UVSwap") == 1.0)
        builder_.reportUnsupported("the rotation of textures");
    return {.texture = images_.at(image),
            .scale = properties.vector("Scaling").value_or(glm::dvec3{1}),
            .offset = properties.vector("Translation").value_or(glm::dvec3{0}),
            .clamp = properties.number("WrapModeU") == clampMode && properties.number("WrapModeV") == clampMode,
            .wrap = {wrap("WrapModeU"), wrap("WrapModeV")},
            .secondUvs = setIndex == 1};
}

} // namespace shadelab::fbx
