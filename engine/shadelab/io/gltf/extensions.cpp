#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/extensions.hpp>

#include <algorithm>

namespace shadelab::gltf {
namespace {

constexpr auto knownExtensions = std::to_array<std::string_view>({
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_transform",
    "KHR_xmp",
    "KHR_xmp_json_ld",
});

/// The extensions that the file declares or uses. The whole JSON is searched, because not every exporter lists them all
/// in `extensionsUsed`.
std::set<std::string> extensionsIn(const Json& root) {
    std::set<std::string> names;
    for (const char* key : {"extensionsUsed", "extensionsRequired"}) {
        for (const Json& name : list(root, key)) {
            if (name.is_string()) names.insert(name.get<std::string>());
        }
    }
    for (std::vector<const Json*> pending{&root}; !pending.empty();) {
        const Json& value = *pending.back();
        pending.pop_back();
        const Json* extras = value.is_object() ? &member(value, "extras") : nullptr;
        if (value.is_object() && member(value, "extensions").is_object()) {
            for (const auto& entry : member(value, "extensions").items()) names.insert(entry.key());
        }
        for (const Json& inner : value) {
            if (inner.is_structured() && &inner != extras) pending.push_back(&inner);
        }
    }
    return names;
}

} // namespace

void checkExtensions(const Json& root, ModelBuilder& builder) {
    const auto isKnown = [](std::string_view name) { return std::ranges::count(knownExtensions, name) != 0; };
    for (const Json& required : list(root, "extensionsRequired")) {
        if (!required.is_string()) fail("'extensionsRequired' must hold only texts");
        const std::string name = required.get<std::string>();
        if (name.starts_with("KHR_materials_")) continue; // it only refines a material that can be drawn without it
        if (!isKnown(name)) fail("it requires the extension {}, which cannot be read", excerpt(name));
    }
    for (const std::string& name : extensionsIn(root)) {
        if (!isKnown(name)) builder.reportUnsupported("the extension " + excerpt(name));
    }
}

} // namespace shadelab::gltf
