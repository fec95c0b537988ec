#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/core/wide_text.hpp>
#include <shadelab/export/write_back/fbx_materials.hpp>
#include <shadelab/io/fbx/shader_inputs.hpp>
#include <shadelab/io/fbx/textures.hpp>
#include <shadelab/io/gltf/factors.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::fbx {
namespace {

constexpr std::string_view replacedByTexture = "in FBX the material's texture takes its place";

/// Writes one edit into the properties of one material.
class MaterialWriter {
public:
    MaterialWriter(const Document& document, const Record& material, MaterialEdit& edit, RecordChanges& changes)
        : document_{document}, material_{material}, edit_{edit}, changes_{changes},
          properties_{document, material, changes} {}

    void writeExisting(bool linearLighting) {
        const ShaderInputs inputs{document_, material_};
        if (inputs.color(input::baseColor)) {
            writePhysical(inputs, linearLighting);
        } else {
            leaveOutForClassic();
            if (edit_.changes("ks") && edit_.after.ks != glm::dvec3{0}) becomePhong();
            writeClassic(keysWithDependants());
        }
        properties_.finish();
    }

    /// Returns the table of properties. Those that are left out come from the file's template, which may hold anything.
    NewRecord writeNew() {
        leaveOutForClassic();
        const Properties& inherited = properties_.old();
        std::set<std::string> keys{"ka", "kd", "ks", "shininess"};
        keys.insert(edit_.keys.begin(), edit_.keys.end());
        if (inherited.vector("EmissiveColor").value_or(glm::dvec3{0}) != glm::dvec3{0}) keys.insert("ke");
        if (inherited.number("TransparencyFactor").value_or(0) != 0) keys.insert("opacity");
        writeClassic(keys);
        if (inherited.number("ReflectionFactor").value_or(0) != 0 && !edit_.changes("metallic"))
            properties_.set("ReflectionFactor", factorType, 0.0);
        return properties_.added();
    }

private:
    [[nodiscard]] bool isConnected(std::string_view property, bool (*isKind)(const Record&)) const {
        return std::ranges::any_of(document_.inputs(material_),
                                   [&](const Link& link) { return link.property == property && isKind(*link.object); });
    }

    [[nodiscard]] bool hasTextureOn(std::string_view property) const { return isConnected(property, isTexture); }

    /// A texture that is missing here, or that shadelab does not draw, still hides the value from other programs.
    void remarkIfOverridden(const std::string& key, std::string_view property) {
        if (isConnected(property, [](const Record& object) { return object.name == "AnimationCurveNode"; }))
            edit_.remark(key, animatedRemark);
        if (hasTextureOn(property))
            edit_.remark(key,
                         "is written, but a texture is connected to it, which takes its place wherever it is drawn");
    }

    /// A texture on a factor still leaves the colour to be edited.
    void leaveOutForClassic() {
        std::set<std::string> supported{"ka", "kd", "ks", "ke", "shininess", "opacity"};
        if (document_.isFromBlender()) supported.insert({"roughness", "metallic"});
        edit_.keepOnly(supported, "a classic FBX material has no such property");
        const auto replacesColor = [&](MapRole role, const std::string& term) {
            return edit_.mapped.contains(role) && (hasTextureOn(term + "Color") || !hasTextureOn(term + "Factor"));
        };
        if (edit_.mapped.contains(DiffuseRole)) edit_.leaveOut("kd", replacedByTexture);
        if (edit_.mapped.contains(DiffuseRole) && hasTextureOn("AmbientColor")) edit_.leaveOut("ka", replacedByTexture);
        if (replacesColor(SpecularRole, "Specular")) edit_.leaveOut("ks", replacedByTexture);
        if (replacesColor(EmissiveRole, "Emissive") || hasTextureOn("EmissiveColor"))
            edit_.leaveOut("ke", replacedByTexture);
        if (edit_.mapped.contains(OpacityRole) || hasTextureOn("TransparentColor") ||
            hasTextureOn("TransparencyFactor"))
            edit_.leaveOut("opacity", replacedByTexture);
        leaveOutMappedPbrKeys();
    }

    void leaveOutMappedPbrKeys() {
        if (edit_.mapped.contains(RoughnessRole)) edit_.leaveOut("roughness", replacedByTexture);
        if (edit_.mapped.contains(MetallicRole)) edit_.leaveOut("metallic", replacedByTexture);
    }

    [[nodiscard]] bool isLambert() const { return lowerCase(material_["ShadingModel"].text()) == "lambert"; }

    void becomePhong() {
        if (!isLambert()) return;
        changes_.setValue(material_["ShadingModel"], 0, std::string{"phong"});
        properties_.updateText("ShadingModel", "Phong");
    }

    /// A highlight needs its exponent to be stated. And the reader dims ks where that is 1 or less, so a new exponent
    /// would bring back a highlight that the user has never seen.
    [[nodiscard]] std::set<std::string> keysWithDependants() const {
        std::set<std::string> keys = edit_.keys;
        if (edit_.changes("ks") && isLambert()) keys.insert("shininess");
        const bool ksWasDimmed = edit_.before.shininess <= 1 && !isLambert() && !edit_.mapped.contains(SpecularRole);
        if (edit_.changes("shininess") && ksWasDimmed) keys.insert("ks");
        return keys;
    }

    /// The property that is named after the term alone holds the product of colour and factor, for older programs.
    void writeColor(const std::string& key, const std::string& term, const glm::dvec3& color) {
        properties_.set(term + "Color", colorType, color);
        if (properties_.old().number(term + "Factor").value_or(1) != 1)
            properties_.set(term + "Factor", factorType, 1.0);
        properties_.update(term, color);
        remarkIfOverridden(key, term + "Color");
        if (!hasTextureOn(term + "Factor")) remarkIfOverridden(key, term + "Factor");
    }

    void writeClassic(const std::set<std::string>& keys) {
        const Material& after = edit_.after;
        if (keys.contains("ka")) writeColor("ka", "Ambient", after.ka);
        if (keys.contains("kd")) writeColor("kd", "Diffuse", after.kd);
        if (keys.contains("ks")) writeColor("ks", "Specular", after.ks);
        if (keys.contains("ke")) writeColor("ke", "Emissive", after.ke);
        if (keys.contains("opacity")) { // programs differ in which of these they read
            properties_.set("TransparentColor", colorType, glm::dvec3{1});
            properties_.set("TransparencyFactor", factorType, 1 - after.opacity);
            properties_.set("Opacity", doubleType, after.opacity);
            remarkIfOverridden("opacity", "TransparentColor");
            remarkIfOverridden("opacity", "TransparencyFactor");
        }

        // Blender writes its metalness as the reflection factor, and its roughness r as a shininess of 100 (1 - r)^2.
        if (keys.contains("shininess") || keys.contains("roughness")) {
            const double smoothness = 1 - std::sqrt(std::min(gltf::ggxRoughnessOf(after), 1.0));
            properties_.set("ShininessExponent", factorType, after.shininess);
            properties_.set("Shininess", doubleType,
                            document_.isFromBlender() ? 100 * smoothness * smoothness : after.shininess);
            remarkIfOverridden("shininess", "ShininessExponent");
        }
        if (keys.contains("metallic")) properties_.set("ReflectionFactor", factorType, after.metallic);
    }

    /// Only inputs that the shader has are written, since the program that made the file would ignore any others.
    void writePhysical(const ShaderInputs& inputs, bool linearLighting) {
        std::set<std::string> supported{"kd"};
        for (const auto& [key, names] : {std::pair{"ke", input::emissionColor},
                                         {"shininess", input::roughness},
                                         {"roughness", input::roughness},
                                         {"opacity", input::opacity},
                                         {"metallic", input::metallic},
                                         {"transmission", input::transmission},
                                         {"ior", input::ior},
                                         {"thin", input::thinWalled}}) {
            if (!inputs.property(names).empty()) supported.insert(key);
        }
        edit_.keepOnly(supported, "this physical material has no such input");
        if (edit_.mapped.contains(DiffuseRole)) edit_.leaveOut("kd", replacedByTexture);
        if (inputs.emissionTexture() != nullptr) edit_.leaveOut("ke", replacedByTexture);
        if (edit_.mapped.contains(OpacityRole)) edit_.leaveOut("opacity", replacedByTexture);
        if (edit_.mapped.contains(RoughnessRole)) edit_.leaveOut("shininess", replacedByTexture);
        leaveOutMappedPbrKeys();

        const Material& after = edit_.after;
        const auto linear = [&](const glm::dvec3& color) { return linearLighting ? color : linearFromSrgb(color); };
        const auto write = [&](const std::string& key, const InputNames& names, const auto& value) {
            if (!edit_.changes(key)) return;
            properties_.update(inputs.property(names), value);
            remarkIfOverridden(key, inputs.property(names));
        };
        write("kd", input::baseColor, linear(after.kd));
        write("kd", input::baseWeight, 1.0);
        write("ke", input::emissionColor, linear(after.ke));
        write("ke", input::emissionWeight, 1.0);
        write("ke", input::emissionLuminance, nitsOfWhite);
        write("opacity", input::opacity, after.opacity);
        write("metallic", input::metallic, after.metallic);
        write("transmission", input::transmission, after.transmission);
        write("ior", input::ior, after.ior);
        write("thin", input::thinWalled, after.thin ? 1.0 : 0.0);
        const double roughness = std::sqrt(std::min(gltf::ggxRoughnessOf(after), 1.0));
        for (const char* key : {"shininess", "roughness"})
            write(key, input::roughness, inputs.holdsGlossiness() ? 1 - roughness : roughness);
        // Programs that do not know the shader fall back on the classic properties.
        if (edit_.changes("kd") && properties_.old().isOwn("DiffuseColor"))
            writeColor("kd", "Diffuse", linear(after.kd));
    }

    const Document& document_;
    const Record& material_;
    MaterialEdit& edit_;
    RecordChanges& changes_;
    PropertyWriter properties_;
};

RecordChanges changesFor(const Document& document, std::span<MaterialEdit> edits, bool linearLighting) {
    RecordChanges changes;
    for (MaterialEdit& edit : edits) {
        if (edit.keys.empty()) continue;
        if (!edit.indexInFile) {
            const Record blank{.name = "Material"};
            const NewRecord properties = MaterialWriter{document, blank, edit, changes}.writeNew();
            if (!edit.keys.empty()) addMissingMaterial(document, edit.name, properties, changes);
            continue;
        }
        const std::span<const Record> objects = document.objects();
        if (*edit.indexInFile >= objects.size() || objects[*edit.indexInFile].name != "Material")
            fail("material '{}' is no longer where it was read from", excerpt(edit.name));
        MaterialWriter{document, objects[*edit.indexInFile], edit, changes}.writeExisting(linearLighting);
    }
    return changes;
}

} // namespace

std::string withEditedMaterials(std::string_view bytes, std::span<MaterialEdit> edits, bool linearLighting) {
    if (isBinary(bytes)) {
        const Document document{parseBinary(bytes)};
        return changeBinary(bytes, changesFor(document, edits, linearLighting));
    }
    return editInOwnEncoding(bytes, [&](std::string_view text) {
        const std::string parsed = parsableCopy(text);
        const Document document{parseAscii(parsed)};
        return changeAscii(text, parsed, changesFor(document, edits, linearLighting));
    });
}

} // namespace shadelab::fbx
