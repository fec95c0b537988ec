#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/shader_inputs.hpp>
#include <shadelab/io/fbx/textures.hpp>

namespace shadelab::fbx {
namespace {

std::string normalisedInputName(std::string_view property) {
    const std::size_t bar = property.rfind('|');
    std::string name = bar == std::string_view::npos ? "" : lowerCase(property.substr(bar + 1));
    std::erase(name, '_');
    return name.ends_with(".shader") ? name.substr(0, name.rfind('.')) : name;
}

} // namespace

ShaderInputs::ShaderInputs(const Document& document, const Record& material)
    : properties_{document.properties(material)} {
    for (const auto& [name, entry] : properties_.own()) {
        if (!name.ends_with(".shader")) propertyNames_.emplace(normalisedInputName(name), name);
    }
    propertyNames_.erase(""); // the classic properties
    for (const Link& link : document.inputs(material)) {
        const bool isClassic = link.property.find('|') == std::string_view::npos;
        if (isTexture(*link.object) && !link.property.empty())
            textures_.emplace(isClassic ? std::string{link.property} : normalisedInputName(link.property), link.object);
    }
}

std::string_view ShaderInputs::property(const InputNames& names) const {
    for (const std::string_view name : names) {
        if (const auto found = propertyNames_.find(name); found != propertyNames_.end()) return found->second;
    }
    return {};
}

std::optional<glm::dvec3> ShaderInputs::color(const InputNames& names) const {
    const std::string_view name = property(names);
    return name.empty() ? std::nullopt : properties_.vector(name);
}

double ShaderInputs::number(const InputNames& names, double fallback) const {
    return color(names).value_or(glm::dvec3{fallback}).x;
}

const Record* ShaderInputs::texture(const InputNames& names) const {
    for (const std::string_view name : names) {
        const auto found = textures_.find(name);
        const std::string toggle =
            name.starts_with("tex") ? "use" + std::string{name.substr(3)} : std::string{name} + "on";
        if (found != textures_.end() && number({toggle}, 1) != 0) return found->second;
    }
    return nullptr;
}

const Record* ShaderInputs::emissionTexture() const {
    return texture({"emissioncolor", "emitcolormap", "emissionmap", "texemissivemap"});
}

bool ShaderInputs::holdsGlossiness() const {
    return number({"roughnessinv", "useglossiness"}, 0) == 1;
}

} // namespace shadelab::fbx
