#include <shadelab/io/wavefront/ignored.hpp>
#include <shadelab/io/wavefront/mtl_maps.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

namespace shadelab::wavefront {
namespace {

bool readColor(Statement& line, std::optional<glm::dvec3>& color) {
    const std::array values{finiteNumber(line), finiteNumber(line), finiteNumber(line)};
    if (!values[0] || (values[1] && !values[2])) return false;
    color = {*values[0], values[1].value_or(*values[0]), values[2].value_or(*values[0])};
    return true;
}

bool readScalar(Statement& line, std::optional<double>& value) {
    if (Statement ahead = line; isKeyword(ahead.word(), "-halo")) line = ahead;
    const auto number = finiteNumber(line);
    if (number) value = number;
    return number.has_value();
}

/// Returns false if the statement is unsupported, or its value cannot be read.
bool readStatement(const std::string& keyword, Statement& line, bool from3dsMax, MtlEntry& entry) {
    if (keyword == "ka") return readColor(line, entry.ka);
    if (keyword == "kd") return readColor(line, entry.kd);
    if (keyword == "ks") return readColor(line, entry.ks);
    if (keyword == "ke") return readColor(line, entry.ke);
    if (keyword == "ns") return readScalar(line, entry.ns);
    if (keyword == "d") return readScalar(line, entry.d);
    if (keyword == "tr") return readScalar(line, entry.tr);
    if (keyword == "ni") return readScalar(line, entry.ni);
    if (keyword == "pr") return readScalar(line, entry.pr);
    if (keyword == "pm") return readScalar(line, entry.pm);
    if (keyword == "illum") return readScalar(line, entry.illum);
    if (keyword == "tf") { // exporters often write a white transmission filter, which has no effect
        std::optional<glm::dvec3> filter;
        return readColor(line, filter) && filter == glm::dvec3{1};
    }
    return readMapStatement(keyword, line, from3dsMax, entry);
}

void repairColors(const MtlEntry& entry, Material& material, std::vector<std::string>& repairs) {
    const auto whitenIfMapped = [&](std::size_t role, const std::optional<glm::dvec3>& written, glm::dvec3& color,
                                    std::string_view key) {
        if (entry.maps.at(role).file.empty() || written.value_or(glm::dvec3{0}) != glm::dvec3{0}) return;
        color = glm::dvec3{1};
        repairs.push_back(fmt::format("{0} is {1} under map_{0}, so it is white", key, written ? "black" : "absent"));
    };
    whitenIfMapped(DiffuseRole, entry.kd, material.kd, "Kd");
    if (!entry.ks) whitenIfMapped(SpecularRole, entry.ks, material.ks, "Ks");
    whitenIfMapped(EmissiveRole, entry.ke, material.ke, "Ke");
    if (entry.ka.value_or(glm::dvec3{1}) == glm::dvec3{1} && material.ka != material.kd) {
        material.ka = material.kd;
        repairs.push_back(fmt::format("Ka is {}, so it follows Kd", entry.ka ? "1 1 1" : "absent"));
    }
}

void repairHighlight(const MtlEntry& entry, Material& material, std::vector<std::string>& repairs) {
    constexpr double highlightIllum = 2; // the first illumination model that has a specular term
    constexpr double defaultShininess = 32;
    if (material.ks == glm::dvec3{0}) return;
    if (entry.ns.value_or(1) <= 0 || entry.illum.value_or(highlightIllum) < highlightIllum) {
        material.ks = glm::dvec3{0};
        repairs.push_back(entry.ns.value_or(1) <= 0
                              ? "Ns 0 means no highlight"
                              : fmt::format("illum {} means no highlight", entry.illum.value_or(0)));
    } else if (!entry.ns) {
        material.shininess = defaultShininess;
        repairs.emplace_back("Ns is absent beside Ks, so it is 32");
    }
}

} // namespace

Material interpret(const MtlEntry& entry, std::vector<std::string>& repairs) {
    constexpr double maxIor = 10;
    constexpr double opacityTolerance = 1e-3; // how far d + Tr may be from 1
    Material material;
    material.ka = entry.ka.value_or(material.ka);
    material.kd = entry.kd.value_or(material.kd);
    material.ks = entry.ks.value_or(material.ks);
    material.ke = entry.ke.value_or(material.ke);
    material.shininess = std::max(entry.ns.value_or(0), 0.0);
    material.opacity = std::clamp(entry.d.value_or(roundToDigits(1 - entry.tr.value_or(0), 12)), 0.0, 1.0);
    if (entry.ni > 1.0 && entry.ni <= maxIor) material.ior = entry.ni.value_or(material.ior);
    material.metallic = std::clamp(entry.pm.value_or(entry.maps[MetallicRole].file.empty() ? 0 : 1), 0.0, 1.0);
    const auto updateAuthoredRoughness = [&] {
        if (entry.pr || !entry.maps[RoughnessRole].file.empty())
            material.authoredRoughness = {
                {roundToDigits(std::pow(std::clamp(entry.pr.value_or(1), 0.0, 1.0), 2), 6), material.shininess}};
    };
    updateAuthoredRoughness();
    if (entry.asWritten) return material;
    if (entry.d && entry.tr && std::abs(*entry.d + *entry.tr - 1) > opacityTolerance)
        repairs.emplace_back("d and Tr disagree, and d wins");
    if (!entry.d && entry.tr == 1.0) { // some exporters write Tr as opacity, like d
        material.opacity = 1;
        repairs.emplace_back("Tr 1 alone would make it invisible, so it is solid");
    }
    repairColors(entry, material, repairs);
    repairHighlight(entry, material, repairs);
    updateAuthoredRoughness(); // the shininess may have been repaired
    return material;
}

void MaterialLibrary::read(const Path& path, std::string text, std::vector<std::string>& warnings) {
    joinContinuedLines(text);
    const bool from3dsMax = text.starts_with("# 3ds Max");
    IgnoredStatements ignored;
    MtlEntry unused;
    MtlEntry* entry = &unused;
    std::deque<std::tuple<std::string, std::size_t, MtlEntry>> duplicates;
    std::size_t nextLine = 1;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view lineText = takeLine(rest);
        const std::size_t currentLine =
            std::exchange(nextLine, nextLine + lineNumber(lineText, lineText.data() + lineText.size()));
        if (trim(lineText).starts_with(asWrittenMark)) entry->asWritten = true;
        Statement line{lineText};
        const std::string_view written = line.word();
        const std::string keyword = lowerCase(written);
        if (namesAnImage(keyword)) references.push_back({path.parent_path(), readMap(line).file});
        if (keyword == "newmtl") {
            const std::string name{line.name()};
            const auto [found, isNew] = entries_.try_emplace(name, MtlEntry{.library = path});
            namesInLowerCase_.try_emplace(lowerCase(name), name);
            entry =
                isNew ? &found->second : &std::get<MtlEntry>(duplicates.emplace_back(name, currentLine, MtlEntry{}));
        } else if (!keyword.empty() && !readStatement(keyword, line, from3dsMax, *entry)) {
            ignored.add(written);
        }
    }
    ignored.warn(path, text, warnings);
    for (auto& [name, line, duplicate] : duplicates) {
        const MtlEntry& first = entries_.at(name);
        duplicate.library = first.library;
        if (duplicate == first) continue;
        warnings.push_back(fmt::format("{}:{}: this second 'newmtl {}' is not drawn; the first, in {}, is",
                                       path.string(), line, excerpt(name), first.library.filename().string()));
    }
}

const MtlEntry* MaterialLibrary::find(const std::string& name) const {
    if (const auto exact = entries_.find(name); exact != entries_.end()) return &exact->second;
    const auto caseInsensitive = namesInLowerCase_.find(lowerCase(name));
    return caseInsensitive == namesInLowerCase_.end() ? nullptr : &entries_.at(caseInsensitive->second);
}

void MaterialLibrary::queueImages(const std::string& name, ModelBuilder& builder) const {
    const MtlEntry* entry = find(name);
    for (std::size_t role = 0; entry != nullptr && role < firstPbrRole; ++role) {
        const std::string& file = entry->maps.at(role).file;
        if (!file.empty()) builder.texture(entry->library, file, Decoding::Queued);
    }
}

std::optional<ModelMaterial> MaterialLibrary::material(const std::string& name, ModelBuilder& builder) const {
    const MtlEntry* entry = find(name);
    if (entry == nullptr) return std::nullopt;
    std::vector<std::string> repairs;
    Material values = interpret(*entry, repairs);
    for (const std::string& repair : repairs) builder.repair(fmt::format("material '{}': {}", excerpt(name), repair));
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        if (entry->maps.at(role).file.empty()) continue;
        const TextureMap map = loadMap(*entry, role, builder);
        if (map.texture) values.maps.*mapRoles.at(role) = map;
    }
    // If the emissive map cannot be loaded, Ke alone would make the whole surface emit.
    if (!entry->maps[EmissiveRole].file.empty() && !values.maps.emissive.texture) values.ke = glm::dvec3{0};
    if (!entry->pm && !values.maps.metallic.texture) values.metallic = 0;
    if (!entry->pr && !values.maps.roughness.texture) values.authoredRoughness.reset();
    return ModelMaterial{name, values, entry->library};
}

} // namespace shadelab::wavefront
