#include "viewer/panels/pane_header.hpp"

#include "viewer/document/light_limit.hpp"
#include "viewer/document/program_placement.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/pane_mode.hpp"
#include "viewer/widgets/bars.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

std::string statusOfPane(const PaneView& view, const Pane& pane, const Scene& scene) {
    const Scene& drawn = view.scene();
    if (isRayTraced(drawn.render)) {
        if (view.samples() == 0) return "Rasterised preview";
        return view.isTracing() ? fmt::format("{} of {} samples", view.samples(), drawn.trace.samples)
                                : counted(static_cast<std::size_t>(view.samples()), "sample");
    }
    if (!drawn.view.variable.empty()) return fmt::format("Shows {}; Esc goes back", drawn.view.variable);
    const auto shining = std::ranges::count(drawn.lights, true, &Light::enabled);
    const auto all = std::ranges::count(scene.lights, true, &Light::enabled);
    if (limitsLights(pane) && shining > 0 && shining < all) return fmt::format("{} of {} lights", shining, all);
    return showsFrameTimes(scene.view) && view.hasPicture() ? fmt::format("{:.1f} ms", view.milliseconds()) : "";
}

void showMatchExponent(Scene& scene, std::size_t pane, bool matched) {
    if (ImGui::Checkbox("Match Phong's highlight size", &matched)) editablePanes(scene)[pane].matchExponent = matched;
    nameControl("match_exponent");
    tooltip("Blinn-Phong needs about four times Phong's exponent for a highlight of the same size. This converts each "
            "shininess in this pane.");
}

void showLightLimit(Scene& scene, std::span<const PaneOverrides> shown) {
    const auto programs = std::ranges::count_if(
        shown, [&](const PaneOverrides& pane) { return drawsProgram(pane.renderSettings(scene)); });
    const bool hadLimit = hasLightLimit(scene);
    if (!hadLimit && (programs == 0 || programs == std::ssize(shown))) return;
    // A larger layout adds default panes, and those have no limit yet.
    bool limited = hadLimit && scene.panes.size() >= shown.size();
    if (ImGui::Checkbox("Only the lights that the program takes", &limited)) {
        editablePanes(scene);
        setLightLimit(scene, limited);
    }
    nameControl("only the program's lights");
    tooltip("A program draws only as many lights as it has inputs for. This leaves the other lights out of the other "
            "panes too, so that a correct program differs from them in nothing.");
}

void showOwnSettings(std::span<const std::string> settings) {
    constexpr std::size_t maxListed = 8;
    if (settings.empty()) return;
    ImGui::Separator();
    text("This pane overrides:", palette().faint);
    ImGui::PushFont(monospacedFont());
    for (const std::string& setting : settings.first(std::min(settings.size(), maxListed)))
        text(fitText(setting, ImGui::GetContentRegionAvail().x));
    ImGui::PopFont();
    if (settings.size() > maxListed) text(fmt::format("and {} more", settings.size() - maxListed), palette().faint);
}

void showPresetButtons(Scene& scene) {
    if (button("Modern", "Lights the scene with an environment map instead of its lights, using GGX, ambient occlusion "
                         "and tone mapping. Ctrl+Z undoes it."))
        applyPbrPreset(scene);
    ImGui::SameLine(0, 2);
    if (button("Modern beside classic", "Shows the Modern preset beside Blinn-Phong under the scene's own lights."))
        comparePbrWithBlinnPhong(scene);
}

void showPaneOptions(Scene& scene, PaneMode& mode, std::span<const PaneOverrides> shown, std::size_t pane) {
    const float width = em(20);
    ImGui::SetNextWindowPos({std::max(ImGui::GetItemRectMax().x - width, 0.0F), ImGui::GetItemRectMax().y});
    ImGui::SetNextWindowSize({width, 0});
    if (!ImGui::BeginPopup("options", ImGuiWindowFlags_NoScrollbar)) return;
    ImGui::PushStyleColor(ImGuiCol_FrameBg, palette().control);
    rowLabel("Shading", {});
    mode.chooseShading();
    if (shadingMethod(mode.render().shading).isLit()) {
        rowLabel(drawsProgram(mode.render()) ? "Program" : "Reflection", {});
        mode.chooseReflection();
    }
    if (scene.view.layout == Layout::Single) {
        showPresetButtons(scene);
    } else {
        rowLabel("Normals", {});
        mode.chooseNormals();
        if (mode.render().reflection == Reflection::BlinnPhong && !drawsProgram(mode.render()))
            showMatchExponent(scene, pane, shown[pane].pane().matchExponent);
        showLightLimit(scene, shown);
        showOwnSettings(shown[pane].pane().set);
    }
    ImGui::PopStyleColor();
    ImGui::EndPopup();
}

/// Hands out the width of a row, to whatever asks first.
class RowSpace {
public:
    explicit RowSpace(float width) : left_{width} {}

    bool take(float width) {
        const bool fits = width <= left_;
        if (fits) left_ -= width;
        return fits;
    }

private:
    float left_;
};

void showInlineList(PaneMode& mode, void (PaneMode::*choose)(), float width) {
    ImGui::SetNextItemWidth(width);
    (mode.*choose)();
    ImGui::SameLine(0, 0);
}

void showPaneTitle(const std::string& title, float width) {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetStyle().FramePadding.x);
    ImGui::PushFont(boldFont());
    const std::string shown = fitText(title, width);
    text(shown);
    ImGui::PopFont();
    nameControl(title);
    if (shown != title) tooltip(title);
    ImGui::SameLine(0, em(0.5F));
}

} // namespace

void showPaneHeader(Workspace& workspace, PaneSet& panes, DialogRequests& requests, std::size_t pane,
                    const PanePlace& place) {
    Scene& scene = workspace.scene;
    const std::span<const PaneOverrides> shown = panes.overrides();
    if (pane >= shown.size()) return; // an earlier header has changed the layout
    const Pane& own = shown[pane].pane();
    const std::string status = statusOfPane(panes.view(pane), own, scene);
    if (panes.view(pane).samples() > 0) uiContext().controls.push_back({.name = status}); // tests wait for it
    const bool isSingle = scene.view.layout == Layout::Single;
    PaneMode mode{workspace, requests, shown[pane], pane};

    bool hasStatus = false;
    {
        const Toolbar toolbar{fmt::format("header {}", pane).c_str(), place.header};
        const float buttonLeft = place.header.size().x - ImGui::GetFrameHeight() - em(0.25F);
        if (!own.label.empty()) showPaneTitle(own.label.substr(0, own.label.find('\n')), buttonLeft - em(1));

        // These are in the order of their importance. A frame time has a fixed width, so that nothing jumps.
        RowSpace space{buttonLeft - ImGui::GetCursorPosX()};
        const float shadingWidth = comboWidth(mode.shadingLabel());
        const float reflectionWidth = std::min(comboWidth(mode.reflectionLabel()), em(12));
        const float statusWidth = std::max(ImGui::CalcTextSize(status.c_str()).x, em(3.6F)) + em(0.4F);
        const float normalsWidth = comboWidth(mode.normalsLabel());
        const bool hasShading = space.take(shadingWidth);
        const bool hasReflection =
            hasShading && shadingMethod(mode.render().shading).isLit() && space.take(reflectionWidth);
        bool hasNormals = hasShading && own.normals && space.take(normalsWidth);
        hasStatus = status.empty() || space.take(statusWidth);
        const bool isWide = place.header.size().x >= em(32); // so that panes side by side have the same lists
        hasNormals = hasNormals || (!isSingle && isWide && own.label.empty() && space.take(normalsWidth));

        if (hasShading) showInlineList(mode, &PaneMode::chooseShading, shadingWidth);
        if (hasReflection) showInlineList(mode, &PaneMode::chooseReflection, reflectionWidth);
        if (hasNormals) showInlineList(mode, &PaneMode::chooseNormals, normalsWidth);
        if (isSingle && space.take(em(16.5F))) {
            ImGui::SetCursorPosX(ImGui::GetCursorPosX() + em(0.8F));
            showPresetButtons(scene);
            ImGui::SameLine();
        }
        if (hasStatus) {
            ImGui::SetCursorPosX(buttonLeft - ImGui::CalcTextSize(status.c_str()).x - em(0.3F));
            text(status, palette().faint);
            ImGui::SameLine();
        }
        ImGui::SetCursorPosX(buttonLeft);
        if (moreButton(fmt::format("options of pane {}", pane), "All of this pane's options."))
            ImGui::OpenPopup("options");
        showPaneOptions(scene, mode, shown, pane);
    }
    if (!hasStatus) drawBadge(place.header.max + em(0.4F) * glm::vec2{-1, 1}, {1, 0}, "", status);
}

void showLayoutSwitch(View& view) {
    std::vector<std::string> labels;
    std::vector<std::string> helps;
    for (const LayoutChoice& choice : layoutChoices) {
        labels.emplace_back(choice.label);
        helps.emplace_back(choice.help);
    }
    if (const auto chosen = segments(labels, static_cast<std::size_t>(view.layout), helps))
        view.layout = layoutChoices.at(*chosen).layout;
}

} // namespace shadelab::viewer
