#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/core/wide_text.hpp>
#include <shadelab/export/write_back/gltf_materials.hpp>
#include <shadelab/export/write_back/json_editor.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/factors.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace shadelab::gltf {
namespace {

/// Writes one edit into one material. Only the fields that belong to the edited keys are touched.
class MaterialPatch {
public:
    MaterialPatch(Json& root, Json& material, MaterialEdit& edit, bool linearLighting)
        : root_{root}, material_{material}, edit_{edit}, linearLighting_{linearLighting},
          usesGlossiness_{!extension(material, specularGlossiness).is_null()} {}

    void apply() {
        leaveOutUnsupportedKeys();
        if (edit_.keys.empty()) return;
        factors_ = factorsOf(edit_.after, linearLighting_);
        writeBaseColor();
        writeSurface();
        writeEmission();
        writeGlass();
        if (changes({"one_sided"})) material_["doubleSided"] = !edit_.after.oneSided;
        if (edit_.changes("unlit") && edit_.after.unlit) use("KHR_materials_unlit");
        if (edit_.changes("unlit") && !edit_.after.unlit) material_["extensions"].erase("KHR_materials_unlit");
        writeExtras();
        remarkOnAnimatedKeys();
    }

private:
    static constexpr const char* specularGlossiness = "KHR_materials_pbrSpecularGlossiness";

    /// A new material needs all of its fields.
    [[nodiscard]] bool changes(std::initializer_list<const char*> keys) const {
        return !edit_.indexInFile || std::ranges::any_of(keys, [&](const char* key) { return edit_.changes(key); });
    }

    void leaveOutUnsupportedKeys() {
        if (text(material_, "alphaMode") == "MASK")
            edit_.leaveOut("opacity", "glTF cannot blend a material that has an alpha test");
        if (edit_.after.transmission == 0) {
            for (const char* key : {"frost", "absorption", "thin", "tinted"})
                edit_.leaveOut(key, "the material has no transmission");
        }
        if (edit_.after.thin) edit_.leaveOut("absorption", "thin glass absorbs nothing");
        if (!usesGlossiness_) return;
        for (const char* key : {"metallic", "transmission", "ior", "absorption", "thin", "unlit"})
            edit_.leaveOut(key, "a specular-glossiness material cannot have it");
    }

    /// The material's object for an extension, which is added and declared if it is missing.
    Json& use(const char* name) {
        Json& declared = root_["extensionsUsed"];
        if (std::count(declared.begin(), declared.end(), name) == 0) declared.push_back(name);
        Json& object = material_["extensions"][name];
        if (object.is_null()) object = Json::object();
        return object;
    }

    Json& pbr() { return usesGlossiness_ ? use(specularGlossiness) : material_["pbrMetallicRoughness"]; }

    void writeBaseColor() {
        if (!changes({"kd", "opacity"})) return;
        const char* key = usesGlossiness_ ? "diffuseFactor" : "baseColorFactor";
        glm::dvec4 color = vector(pbr(), key, glm::dvec4{1});
        if (changes({"kd"})) color = {glm::dvec3{factors_.baseColor}, color.a};
        if (changes({"opacity"})) color.a = roundToDigits(factors_.baseColor.a, 6);
        if (changes({"opacity"}) && color.a < 1) material_["alphaMode"] = "BLEND";
        pbr()[key] = {color.r, color.g, color.b, color.a};
        // The reader names an unnamed material after whether it is plain white, and saved scenes use that name.
        const bool isWhite = glm::dvec3{color} == glm::dvec3{1} && !edit_.mapped.contains(DiffuseRole);
        if (text(material_, "name").empty() && isWhite != (edit_.name == "default")) material_["name"] = edit_.name;
    }

    void writeSurface() {
        if (changes({"metallic"})) pbr()["metallicFactor"] = jsonOf(factors_.metallic);
        if (!changes({"roughness", "shininess", "frost"})) return;
        const double roughness = edit_.changes("frost") ? edit_.after.frost : factors_.roughness;
        pbr()[usesGlossiness_ ? "glossinessFactor" : "roughnessFactor"] =
            jsonOf(usesGlossiness_ ? 1 - roughness : roughness);
    }

    void writeEmission() {
        constexpr const char* strength = "KHR_materials_emissive_strength";
        if (!edit_.changes("ke")) return;
        material_["emissiveFactor"] = {factors_.emissive.r, factors_.emissive.g, factors_.emissive.b};
        if (factors_.emissiveStrength != 1 || !extension(material_, strength).is_null())
            use(strength)["emissiveStrength"] = factors_.emissiveStrength;
    }

    void writeGlass() {
        constexpr const char* volume = "KHR_materials_volume";
        if (edit_.changes("ior")) use("KHR_materials_ior")["ior"] = jsonOf(factors_.ior);
        if (edit_.changes("transmission"))
            use("KHR_materials_transmission")["transmissionFactor"] = jsonOf(factors_.transmission);
        if (factors_.transmission == 0 || !changes({"transmission", "thin", "absorption"})) return;

        // Any thickness above 0 makes the glass solid. Path tracers measure the real one on the mesh.
        const bool isThin = number(extension(material_, volume), "thicknessFactor", 0) <= 0;
        if (isThin != edit_.after.thin) use(volume)["thicknessFactor"] = edit_.after.thin ? 0 : 1;
        if (edit_.after.thin || (!isThin && !edit_.changes("absorption"))) return;
        const glm::dvec3& color = factors_.attenuationColor;
        if (factors_.attenuationDistance) {
            use(volume)["attenuationColor"] = {color.r, color.g, color.b};
            use(volume)["attenuationDistance"] = *factors_.attenuationDistance;
        } else {
            use(volume).erase("attenuationDistance");
        }
    }

    /// The reader derives the classic coefficients from the fields above, so without extras they would change too.
    void writeExtras() {
        Json& extras = material_["extras"];
        if (!extras.is_null() && !extras.is_object()) return;
        extras["shadelab"] = materialExtras(edit_.after, material_);
        const std::string onlyOurs = "is saved in the material's extras, which only shadelab reads";
        for (const char* key : {"ks", "vertex_color", "subsurface"}) edit_.remark(key, onlyOurs);
        if (edit_.after.ka != edit_.after.kd) edit_.remark("ka", onlyOurs);
        if (!edit_.after.tinted) edit_.remark("tinted", onlyOurs);
        constexpr double visibleRoughness = 0.02;
        const double roughness = number(member(material_, "pbrMetallicRoughness"), "roughnessFactor", 1);
        if (factors_.transmission > 0 && std::abs(roughness - edit_.after.frost) > visibleRoughness) {
            for (const char* key : {"transmission", "roughness", "shininess"})
                edit_.remark(key,
                             "is written, but glTF has no frost, so other programs blur the glass by its roughness");
        }
        if (!factors_.colorsWereClamped) return;
        for (const char* key : {"kd", "ke"})
            edit_.remark(key, "may be outside glTF's range, to which other programs see it clamped");
    }

    /// KHR_animation_pointer can animate a material's fields.
    void remarkOnAnimatedKeys() {
        if (!edit_.indexInFile) return;
        const std::string prefix = fmt::format("/materials/{}/", *edit_.indexInFile);
        constexpr std::array fields{std::pair{"kd", "baseColorFactor"},
                                    std::pair{"opacity", "baseColorFactor"},
                                    std::pair{"ke", "emissive"},
                                    std::pair{"metallic", "metallicFactor"},
                                    std::pair{"roughness", "roughnessFactor"},
                                    std::pair{"shininess", "roughnessFactor"},
                                    std::pair{"transmission", "transmissionFactor"},
                                    std::pair{"ior", "/ior"}};
        for (const Json& animation : list(root_, "animations")) {
            for (const Json& channel : list(animation, "channels")) {
                const std::string pointer =
                    text(extension(member(channel, "target"), "KHR_animation_pointer"), "pointer");
                for (const auto& [key, field] : fields) {
                    if (pointer.starts_with(prefix) && pointer.find(field) != std::string::npos)
                        edit_.remark(key, animatedRemark);
                }
            }
        }
    }

    Json& root_;
    Json& material_;
    MaterialEdit& edit_;
    bool linearLighting_;
    bool usesGlossiness_;
    MaterialFactors factors_;
};

/// Adds an empty material, gives it to every primitive that has none, and returns its index.
std::size_t addMaterialForBarePrimitives(Json& root, const std::string& name) {
    const std::size_t index = list(root, "materials").size();
    root["materials"].push_back({{"name", name}});
    for (Json& mesh : root["meshes"]) {
        if (!mesh.is_object() || !member(mesh, "primitives").is_array()) continue;
        for (Json& primitive : mesh["primitives"]) {
            if (primitive.is_object() && member(primitive, "material").is_null()) primitive["material"] = index;
        }
    }
    return index;
}

/// Replaces the content of a GLB file's JSON chunk. What follows that chunk is kept as it is.
std::string editJsonChunk(std::string_view glb, const std::function<std::string(std::string_view)>& edit) {
    constexpr std::size_t lengthOffset = 8; // after the magic and the version
    constexpr std::size_t chunkAlignment = 4;
    ByteReader in{glb};
    in.take(lengthOffset);
    const std::size_t length = in.read<std::uint32_t>();
    for (;;) {
        const std::size_t chunkStart = in.offset();
        const std::size_t size = in.read<std::uint32_t>();
        const std::string_view type = in.take(4);
        const std::string_view old = in.take(size);
        if (type != "JSON") continue;

        std::string json = edit(old);
        if (json == old) return std::string{glb};
        json.erase(json.rfind('}') + 1);
        while (json.size() % chunkAlignment != 0) json += ' ';
        const std::size_t newLength = length - size + json.size();
        if (newLength > std::numeric_limits<std::uint32_t>::max())
            fail("it would grow past 4 GiB, which is the limit of GLB");
        std::string bytes{glb.substr(0, chunkStart)};
        bytes.replace(lengthOffset, sizeof(std::uint32_t), bytesOfNumber(static_cast<std::uint32_t>(newLength)));
        bytes.append(bytesOfNumber(static_cast<std::uint32_t>(json.size())))
            .append(type)
            .append(json)
            .append(in.rest());
        return bytes;
    }
}

} // namespace

std::string withEditedMaterials(std::string_view bytes, std::span<MaterialEdit> edits, bool linearLighting) {
    constexpr std::string_view tooOld = "this is glTF 1, and materials are written back only into glTF 2";
    const auto editRoot = [&](Json& root) {
        const Json& version = member(member(root, "asset"), "version");
        if (!(version.is_string() ? version.get<std::string>() : version.dump()).starts_with('2')) fail("{}", tooOld);
        for (MaterialEdit& edit : edits) {
            edit.leaveOut("back", "glTF has no materials for back faces");
            if (edit.keys.empty()) continue;
            const std::size_t index =
                edit.indexInFile ? *edit.indexInFile : addMaterialForBarePrimitives(root, edit.name);
            if (index >= list(root, "materials").size())
                fail("material '{}' is no longer where it was read from", excerpt(edit.name));
            MaterialPatch{root, root["materials"][index], edit, linearLighting}.apply();
        }
    };
    const auto editText = [&](std::string_view text) { return editJson(text, editRoot); };
    if (bytes.starts_with("glTF\1")) fail("{}", tooOld);
    return bytes.starts_with("glTF") ? editJsonChunk(bytes, editText) : editInOwnEncoding(bytes, editText);
}

} // namespace shadelab::gltf
