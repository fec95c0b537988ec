#include "viewer/gizmos.hpp"
#include "viewer/panels.hpp"

#include <shadelab/geometry/normals.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

void showTerm(std::string_view name, const glm::dvec3& color, std::string_view help, bool isSum = false) {
    const float left = ImGui::GetCursorPosX();
    const ImU32 ink = color == glm::dvec3{0} ? colors::faint : colors::text;
    ImGui::BeginGroup();
    ImGui::PushFont(isSum ? boldFont() : ImGui::GetFont());
    text(name, ink);
    ImGui::SameLine(em(5.4F));
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    ImGui::GetWindowDrawList()->AddRectFilled(toImGui(corner + em(0.08F)), toImGui(corner + em(0.92F)), toColor(color),
                                              em(0.15F));
    ImGui::GetWindowDrawList()->AddRect(toImGui(corner + em(0.08F)), toImGui(corner + em(0.92F)), colors::control,
                                        em(0.15F));
    for (int c = 0; c < 3; ++c) {
        ImGui::SameLine();
        ImGui::SetCursorPosX(left + em(6.9F + 2.75F * static_cast<float>(c)));
        text(fmt::format("{:.3f}", color[c] + 0.0), ink);
    }
    ImGui::PopFont();
    ImGui::EndGroup();
    tooltip(help);
}

void showLightTerms(Lab& lab, const Scene& scene, const render::Probe& probe, std::size_t index) {
    const render::LightTerms& light = probe.lights[index];
    const LightType type = scene.lights[index].type;
    ImGui::Separator();
    const bool selected = index == lab.selection.light;
    std::string factors = fmt::format("light {}    N·L {:.3f}", index, light.nDotL);
    if (probe.sources.size() > 1) { // no one R·V or N·H gave the blended terms
        factors += ", the vertices' mean";
    } else if (scene.render.reflection == Reflection::Phong) {
        factors += fmt::format("    R·V {:.3f}", glm::dot(glm::reflect(-light.toLight, probe.normal), probe.toViewer));
    } else if (scene.render.reflection != Reflection::Lambert && scene.render.reflection != Reflection::OrenNayar) {
        factors += fmt::format("    N·H {:.3f}", glm::dot(probe.normal, unitOr(light.toLight + probe.toViewer, {})));
    }
    ImGui::PushID(static_cast<int>(index));
    ImGui::PushStyleColor(ImGuiCol_Text, selected ? colors::series[1] : colors::faint);
    if (ImGui::Selectable(factors.c_str())) lab.selection.light = index;
    ImGui::PopStyleColor();
    ImGui::PopID();
    tooltip("Click to draw this light's L, R and H on the model.");

    std::vector<std::string> shares;
    if (type != LightType::Directional) shares.push_back(fmt::format("attenuation {:.3f}", light.attenuation));
    if (type == LightType::Spot) shares.push_back(fmt::format("spot {:.3f}", light.spot));
    if (scene.render.shadows) shares.push_back(fmt::format("visibility {:.2f}", light.visibility));
    if (!shares.empty()) wrapped(fmt::format("{}", fmt::join(shares, "    ")), colors::faint);
    if (scene.lights[index].ambient != glm::dvec3{0})
        showTerm("+ ambient", light.ambient, "attenuation × spot × ka × the light's ambient colour");
    showTerm("+ diffuse", light.diffuse,
             "attenuation × spot × kd × the light's diffuse colour × N·L, where that is above 0");
    showTerm("+ specular", light.specular,
             "attenuation × spot × the light's specular colour × the reflection model's highlight, such as ks × "
             "(R·V)^shininess");
}

void showSources(const Scene& scene, const render::Probe& probe) {
    ImGui::Separator();
    const bool blended = probe.sources.size() > 1;
    wrapped(blended ? "Blended from the marked vertices:" : "Computed once, at the marked point.", colors::faint);
    for (std::size_t i = 0; blended && i < std::min<std::size_t>(probe.sources.size(), 8); ++i) {
        showTerm(fmt::format("{:.0f}% of {}", 100 * probe.sources[i].weight, i + 1), probe.sources[i].color,
                 scene.render.shading == Shading::Gouraud
                     ? "The colour computed at one vertex, and its share in this pixel."
                     : "The colour computed at one corner.");
    }
}

} // namespace

float showProbeCard(Lab& lab, const Rect& area) {
    const std::optional<ProbedPixel>& pixel = lab.selection.pixel;
    if (!pixel || !pixel->probe.hit) return 0;
    const render::Probe& probe = pixel->probe;
    const Scene& scene = lab.panes.at(pixel->pane).scene();

    const float tallest = 0.42F * area.size().y; // leaves the material's sliders in view
    ImGui::SetNextWindowPos(toImGui(area.at({0, 1})), ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSizeConstraints({area.size().x, std::min(em(18.2F), tallest)}, {area.size().x, tallest});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{em(0.3F), em(0.22F)});
    bool open = true;
    const glm::ivec2 place{pixel->place * glm::vec2{scene.render.resolution}};
    const std::string title = fmt::format("Pixel {}, {}: {}###probe", place.x, place.y,
                                          literal(probe.material + (probe.backFace ? ", back" : "")));
    if (ImGui::Begin(title.c_str(), &open,
                     ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove |
                         ImGuiWindowFlags_NoFocusOnAppearing)) {
        showTerm("emission", probe.emission, "ke: the colour that the surface has with no light");
        showTerm("+ ambient", probe.ambient, "ka × the light model's ambient colour");
        for (std::size_t i = 0; i < std::min(probe.lights.size(), scene.lights.size()); ++i) {
            if (probe.lights[i].enabled) showLightTerms(lab, scene, probe, i);
        }
        ImGui::Separator();
        showTerm("= colour", probe.color, "The sum, clamped to 0..1. Each term has its texture in already.", true);
        if (scene.render.shading == Shading::Flat || scene.render.shading == Shading::Gouraud)
            showSources(scene, probe);
    }
    const float height = ImGui::GetWindowHeight();
    ImGui::End();
    ImGui::PopStyleVar();
    if (!open) lab.selection.pixel.reset();
    return height;
}

} // namespace shadelab::viewer
