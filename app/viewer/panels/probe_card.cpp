#include "viewer/panels/probe_card.hpp"

#include "viewer/panels/term_factors.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

int brightestChannel(const glm::dvec3& color) {
    if (color.r >= std::max(color.g, color.b)) return 0;
    return color.g >= color.b ? 1 : 2;
}

/// The card's contents, for a pixel that shows a surface.
class Explanation {
public:
    Explanation(PixelProbe& source, const Scene& scene, std::size_t& selectedLight)
        : source_{source}, probe_{source.pixel()->probe}, scene_{scene}, selectedLight_{selectedLight},
          channel_{source.pixel()->channel.value_or(brightestChannel(probe_.color))} {}

    void show() {
        if (probe_.hit && drawsProgram(scene_.render)) return showProgramOutput();
        showChannels();
        showTerm("colour", probe_.color, "The sum of the terms below, after the exposure and the clamp or tone map.",
                 true);
        if (probe_.opacity < 0.999)
            showDerivation(fmt::format("The surface covers {:.0f}% of the pixel.", 100 * probe_.opacity));
        if (probe_.emission != glm::dvec3{0})
            explain("emission", probe_.emission, Term::Emission, {}, "The colour that the surface has with no light.");
        if (isRayTraced(scene_.render)) {
            showTerm("environment", probe_.environmentDiffuse,
                     "Direct light from the environment, the ambient light and emissive surfaces.");
            showTerm(
                "indirect", probe_.indirect,
                "Light that has bounced off other surfaces, passed through glass, or scattered below this surface.");
        } else {
            explain("ambient", probe_.ambient, Term::Ambient, {},
                    "The global ambient light, which reaches every surface equally.");
            if (scene_.environment.map != "none") showEnvironment();
        }
        for (std::size_t i = 0; i < std::min(probe_.lights.size(), scene_.lights.size()); ++i) {
            if (probe_.lights[i].enabled) showLight(i);
        }
        if (probe_.hit && shadingMethod(scene_.render.shading).isLitInVertexShader()) showSources();
    }

private:
    static float columnOf(int channel) { return em(8 + 3.3F * static_cast<float>(channel)); }

    void showProgramOutput() const {
        showTerm("colour", probe_.color, "What the fragment shader wrote, clamped to the range from 0 to 1.", true);
        showDerivation("A program has no terms to list. The code view (C) shows the value of each of its lines.");
    }

    void showChannels() {
        constexpr std::array names{"red", "green", "blue"};
        text("factors of", palette().faint);
        for (int c = 0; c < 3; ++c) {
            ImGui::SameLine(columnOf(c));
            if (ImGui::Selectable(names.at(static_cast<std::size_t>(c)), c == channel_, 0, {em(2.7F), 0}))
                source_.setChannel(c);
            nameControl(names.at(static_cast<std::size_t>(c)));
            tooltip("Show this channel's factors under each term.");
        }
    }

    static void showTerm(std::string_view name, const glm::dvec3& color, std::string_view help, bool isSum = false) {
        const ImU32 textColor = color == glm::dvec3{0} ? palette().faint : palette().text;
        ImGui::PushFont(isSum ? boldFont() : ImGui::GetFont());
        text(name, textColor);
        tooltip(help);
        ImGui::SameLine(columnOf(0) - em(1.5F));
        swatch(color);
        for (int c = 0; c < 3; ++c) {
            ImGui::SameLine(columnOf(c));
            text(fmt::format("{:.3f}", color[c] + 0.0), textColor);
        }
        ImGui::PopFont();
    }

    void explain(std::string_view name, const glm::dvec3& color, Term term, std::optional<std::size_t> light,
                 std::string_view help) {
        showTerm(name, color, help);
        showDerivation(light && probe_.sources.size() > 1
                           ? formatVertexCosines(scene_, probe_, term, *light)
                           : formatFactors(termFactors(scene_, probe_, term, light, channel_)));
    }

    static void showDerivation(const std::string& derivation) {
        if (derivation.empty()) return;
        ImGui::Indent(em(0.7F));
        wrappedText(derivation, palette().faint);
        nameControl(derivation);
        ImGui::Unindent(em(0.7F));
    }

    void showEnvironment() const {
        ImGui::Separator();
        text("environment", palette().faint);
        showTerm("diffuse", probe_.environmentDiffuse, "The diffuse reflection of the environment map.");
        showDerivation(formatFactors(environmentFactors(scene_, probe_, Term::Diffuse, channel_)));
        showTerm("specular", probe_.environmentSpecular, "The specular reflection of the environment map.");
        showDerivation(formatFactors(environmentFactors(scene_, probe_, Term::Specular, channel_)));
    }

    void showLight(std::size_t index) {
        const render::LightTerms& light = probe_.lights[index];
        ImGui::Separator();
        ImGui::PushStyleColor(ImGuiCol_Text, index == selectedLight_ ? palette().series[1] : palette().faint);
        if (ImGui::Selectable(fmt::format("light {}{}", index, light.nDotL > 0 ? "" : ", behind the surface").c_str()))
            selectedLight_ = index;
        nameControl(fmt::format("light {}", index));
        ImGui::PopStyleColor();
        tooltip("Click to draw this light's L, R and H.");
        if (scene_.lights[index].ambient != glm::dvec3{0})
            explain("ambient", light.ambient, Term::Ambient, index,
                    "This light's ambient term, which does not depend on the normal.");
        if (light.nDotL <= 0 && light.diffuse + light.specular == glm::dvec3{0}) return;
        explain("diffuse", light.diffuse, Term::Diffuse, index,
                "The light that the surface scatters in all directions. D is the reflection model's diffuse term.");
        explain("specular", light.specular, Term::Specular, index,
                "The highlight. n is the shininess, and S is the reflection model's specular term.");
    }

    void showSources() const {
        ImGui::Separator();
        constexpr std::size_t maxListed = 8;
        const bool blended = probe_.sources.size() > 1;
        wrappedText(blended ? "Interpolated from the marked vertices:" : "Computed once, at the marked point.",
                    palette().faint);
        for (std::size_t i = 0; blended && i < std::min<std::size_t>(probe_.sources.size(), maxListed); ++i) {
            showTerm(fmt::format("{:.0f}% of {}", 100 * probe_.sources[i].weight, i + 1), probe_.sources[i].color,
                     "The colour computed at one vertex, and its weight in this pixel.");
        }
    }

    PixelProbe& source_;
    const render::Probe& probe_;
    const Scene& scene_;
    std::size_t& selectedLight_;
    int channel_;
};

/// Returns true if the user chose another pane.
bool choosePane(PixelProbe& probe, const std::vector<std::string>& labels) {
    const std::size_t pane = probe.pixel()->pane;
    if (labels.size() < 2 || pane >= labels.size()) return false;
    ImGui::SetNextItemWidth(-FLT_MIN);
    const auto chosen = combo("##pane", labels[pane], labels, "Explain the same point in another pane.");
    if (chosen) probe.moveToPane(*chosen);
    return chosen.has_value();
}

std::string probeTitle(const ProbedPixel& pixel, const glm::ivec2& resolution) {
    if (pixel.hidden) return "The probed point";
    const render::Probe& probe = pixel.probe;
    const glm::ivec2 place{pixel.place * glm::vec2{resolution}};
    const std::string subject =
        probe.hit ? escapeLabel(probe.material + (probe.backFace ? ", back" : "")) : "the ground";
    return fmt::format("Pixel {}, {}: {}", place.x, place.y, subject);
}

} // namespace

float showProbeCard(PixelProbe& probe, PaneSet& panes, std::size_t& selectedLight, const Rect& area, bool fillsArea) {
    const std::optional<ProbedPixel>& pixel = probe.pixel();
    if (!pixel) return 0;
    // This leaves the material's sliders in view.
    const Scene& scene = panes.view(pixel->pane).scene();
    const bool hasTerms = !pixel->probe.hit || !drawsProgram(scene.render);
    const float usualHeight = std::round(std::min(em(hasTerms ? 26 : 8.2F), 0.4F * area.size().y));
    const float height = fillsArea ? area.size().y : usualHeight;
    ImGui::SetNextWindowPos(toImGui(area.at({0, 1})), ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSize({area.size().x, height});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{em(0.3F), em(0.16F)});
    bool open = true;
    const std::string title = probeTitle(*pixel, scene.render.resolution) + "###probe";
    if (ImGui::Begin(title.c_str(), &open,
                     ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove |
                         ImGuiWindowFlags_NoFocusOnAppearing) &&
        !choosePane(probe, panes.labels())) {
        if (pixel->hidden) {
            wrappedText("It is not visible from here. Move the camera back, or click another point.", palette().faint);
        } else {
            Explanation{probe, scene, selectedLight}.show();
        }
    }
    ImGui::End();
    ImGui::PopStyleVar();
    if (!open) probe.clear();
    return height;
}

} // namespace shadelab::viewer
