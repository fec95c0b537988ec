#include "viewer/panels/slider_label.hpp"

#include "viewer/widgets/labels.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/material_key.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

/// A few keys' usual labels do not read well before "of".
std::string quantityOfSliderKey(const std::string& field) {
    if (field == "ka" || field == "kd" || field == "ks" || field == "ke") return field;
    if (field == "rotate") return "Rotation";
    return field == "translate" ? "Position" : labelOfKey(field);
}

/// Empty if the quantity needs no owner, as with the render settings.
std::string ownerOfSliderKey(const Scene& scene, const std::vector<std::string>& parts) {
    const std::string& table = parts.front();
    if (const auto key = splitMaterialKey(scene.view.slider)) return key->material.value_or("all materials");
    if (table == "environment" || table == "camera") return "the " + table;
    if (parts.size() != 3 || (table != "light" && table != "object")) return {};
    if (parts[1] == "*") return "all " + table + "s";
    const std::size_t index = std::stoul(parts[1]);
    if (table == "object") return objectName(scene.objects.at(index));
    if (const std::string& name = scene.lights.at(index).name; !name.empty()) return name;
    return scene.lights.size() == 1 ? "the light" : "light " + parts[1];
}

} // namespace

std::string lessonSliderLabel(const Scene& scene) {
    const std::vector<std::string> parts = split(scene.view.slider, '.');
    const std::string quantity = quantityOfSliderKey(parts.back());
    const std::string owner = ownerOfSliderKey(scene, parts);
    return owner.empty() ? quantity : fmt::format("{} of {}", quantity, owner);
}

} // namespace shadelab::viewer
