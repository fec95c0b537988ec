#include "viewer/panels/probe_card.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/panels/pane_mode.hpp"
#include "viewer/panels/term_factors.hpp"
#include "viewer/viewport/pane_layout.hpp"
#include "viewer/viewport/probe_gizmos.hpp"
#include "viewer/widgets/bars.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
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
    Explanation(PixelProbe& source, const PaneView& pane, std::size_t& selectedLight)
        : source_{source}, probe_{source.pixel()->probe}, scene_{pane.scene()}, viewpoint_{pane.viewpoint()},
          selectedLight_{selectedLight}, channel_{source.pixel()->channel.value_or(brightestChannel(probe_.color))} {}

    void show() {
        if (probe_.hit && drawsProgram(scene_.render)) return showProgramOutput();
        if (probe_.caughtShadow) return showCaughtShadow();
        showChannels();
        showTerm("Colour", probe_.color, "The sum of the terms below, after the exposure and the clamp or tone map.",
                 true);
        showDerivation(explainFinishing(scene_, probe_));
        if (probe_.opacity < 0.999)
            showDerivation(fmt::format("The surface covers {:.0f}% of the pixel.", 100 * probe_.opacity));
        if (probe_.emission != glm::dvec3{0})
            explain("Emission", probe_.emission, Term::Emission, {}, "The colour that the surface has with no light.");
        if (isRayTraced(scene_.render)) {
            showTerm("Environment", probe_.environmentDiffuse,
                     "Direct light from the environment, the ambient light and emissive surfaces.");
            showTerm(
                "Indirect", probe_.indirect,
                "Light that has bounced off other surfaces, passed through glass, or scattered below this surface.");
        } else {
            explain("Ambient", probe_.ambient, Term::Ambient, {},
                    "The global ambient light, which reaches every surface equally.");
            if (scene_.environment.map != "none") showEnvironment();
        }
        for (std::size_t i = 0; i < std::min(probe_.lights.size(), scene_.lights.size()); ++i) {
            if (probe_.lights[i].enabled) showLight(i);
        }
        if (probe_.hit && shadingMethod(scene_.render.shading).isLitInVertexShader()) showSources();
    }

private:
    static float columnOf(int channel) { return em(11.3F + 3.2F * static_cast<float>(channel)); }

    void showProgramOutput() const {
        showTerm("Colour", probe_.color, "What the fragment shader wrote, clamped to the range from 0 to 1.", true);
        showDerivation("A program has no terms to list. The code view (C) shows the value of each of its lines.");
    }

    void showCaughtShadow() const {
        const auto [rows, note] = explainCaughtShadow(scene_, probe_);
        for (const ExplainedColor& row : rows) showTerm(labelOfKey(row.name), row.value, row.help, &row == rows.data());
        showDerivation(note);
    }

    void showChannels() {
        constexpr std::array names{"red", "green", "blue"};
        text("Show the factors for", palette().faint);
        for (int c = 0; c < 3; ++c) {
            ImGui::SameLine(columnOf(c));
            if (ImGui::Selectable(names.at(static_cast<std::size_t>(c)), c == channel_, 0, {em(2.7F), 0}))
                source_.setChannel(c);
            nameControl(names.at(static_cast<std::size_t>(c)));
            tooltip("Show this channel's factors under each term.");
        }
    }

    void showTerm(std::string_view name, const glm::dvec3& color, std::string_view help, bool isSum = false) const {
        const ImU32 textColor = color == glm::dvec3{0} ? palette().faint : palette().text;
        ImGui::PushFont(isSum ? boldFont() : ImGui::GetFont());
        text(name, textColor);
        tooltip(help);
        ImGui::SameLine(columnOf(0) - em(1.5F));
        swatch(scene_.render.srgb && !drawsProgram(scene_.render) ? srgbFromLinear(color) : color);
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
                           ? formatVertexCosines(scene_, viewpoint_, probe_, term, *light)
                           : formatFactors(termFactors(scene_, probe_, term, light, channel_)));
    }

    static void showDerivation(const std::string& derivation) {
        if (derivation.empty()) return;
        ImGui::Indent(em(0.7F));
        // If it needs two lines, the numbers go under their names.
        std::string lines = derivation;
        const std::size_t equals = lines.find(" = ");
        if (equals != std::string::npos && ImGui::CalcTextSize(lines.c_str()).x >= ImGui::GetContentRegionAvail().x - 1)
            lines[equals] = '\n';
        wrappedText(lines, palette().faint);
        nameControl(derivation);
        ImGui::Unindent(em(0.7F));
    }

    void showEnvironment() const {
        ImGui::Separator();
        text("Environment", palette().faint);
        showTerm("Diffuse", probe_.environmentDiffuse, "The diffuse reflection of the environment map.");
        showDerivation(formatFactors(environmentFactors(scene_, probe_, Term::Diffuse, channel_)));
        showTerm("Specular", probe_.environmentSpecular, "The specular reflection of the environment map.");
        showDerivation(formatFactors(environmentFactors(scene_, probe_, Term::Specular, channel_)));
    }

    void showLight(std::size_t index) {
        const render::LightTerms& light = probe_.lights[index];
        ImGui::Separator();
        ImGui::PushStyleColor(ImGuiCol_Text, index == selectedLight_ ? palette().series[1] : palette().faint);
        const std::string label = lightLabel(scene_, index) + (light.nDotL > 0 ? "" : ", behind the surface");
        if (ImGui::Selectable((escapeLabel(label) + fmt::format("##{}", index)).c_str())) selectedLight_ = index;
        nameControl(fmt::format("light {}", index));
        ImGui::PopStyleColor();
        tooltip("Click to draw this light's L, R and H.");
        if (scene_.lights[index].ambient != glm::dvec3{0})
            explain("Ambient", light.ambient, Term::Ambient, index,
                    "This light's ambient term, which does not depend on the normal.");
        if (light.nDotL <= 0 && light.diffuse + light.specular == glm::dvec3{0}) return;
        explain("Diffuse", light.diffuse, Term::Diffuse, index,
                "The light that the surface scatters in all directions. D is the reflection model's diffuse term.");
        explain("Specular", light.specular, Term::Specular, index,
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
    const Viewpoint& viewpoint_;
    std::size_t& selectedLight_;
    int channel_;
};

std::string probeTitle(const ProbedPixel& pixel) {
    if (pixel.hidden) return "Probe";
    const render::Probe& probe = pixel.probe;
    return probe.hit ? escapeLabel(probe.material + (probe.backFace ? ", back face" : "")) : "Ground";
}

/// Returns false if the user closed the probe or moved it, so that there is nothing to explain in this frame.
bool showProbeHeader(PixelProbe& probe, PaneSet& panes, const Rect& place) {
    const ProbedPixel& pixel = probe.pixel().value();
    const Toolbar toolbar{"header", place};
    const std::vector<std::string> labels = paneNames(panes);
    const bool hasChoice = labels.size() > 1 && pixel.pane < labels.size();
    const float choiceWidth = hasChoice ? std::min(comboWidth(labels[pixel.pane]), em(10)) : 0;
    const float closeLeft = place.size().x - ImGui::GetFrameHeight() - em(0.25F);

    const glm::ivec2 coordinates = pixel.coordinatesIn(panes.view(pixel.pane).scene().render.resolution);
    const std::string where = pixel.hidden ? "" : fmt::format("at {}, {}", coordinates.x, coordinates.y);
    ImGui::SetCursorPosX(ImGui::GetStyle().WindowPadding.x);
    const float room =
        closeLeft - choiceWidth - ImGui::GetCursorPosX() - ImGui::CalcTextSize(where.c_str()).x - em(0.6F);
    ImGui::PushFont(boldFont());
    text(fitText(probeTitle(pixel), room));
    ImGui::PopFont();
    ImGui::SameLine();
    text(where, palette().faint);

    std::optional<std::size_t> chosen;
    if (hasChoice) {
        ImGui::SameLine(closeLeft - choiceWidth);
        ImGui::SetNextItemWidth(choiceWidth);
        chosen = combo("##probed pane", labels[pixel.pane], labels, "Explain the same point in another pane.");
    }
    ImGui::SameLine(closeLeft);
    const bool closed = button("×", "Close the probe (Esc).", ImGui::GetFrameHeight());
    if (chosen) probe.moveToPane(*chosen);
    if (closed) probe.clear();
    return !chosen && !closed;
}

} // namespace

float showProbeCard(PixelProbe& probe, PaneSet& panes, std::size_t& selectedLight, const Rect& area, bool fillsArea) {
    constexpr float editorEms =
        17; // what the tabs and the material's rows down to its shininess need, with two to spare
    const std::optional<ProbedPixel>& pixel = probe.pixel();
    if (!pixel) return 0;
    const Scene& scene = panes.view(pixel->pane).scene();
    const bool hasTerms = !pixel->probe.hit || !drawsProgram(scene.render);
    const float usualHeight = std::clamp(area.size().y - em(editorEms), em(7), em(hasTerms ? 32 : 7));
    const float height = std::round(fillsArea ? area.size().y : std::min(usualHeight, area.size().y));
    const Rect card{{area.min.x, area.max.y - height}, area.max};

    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{0, 0});
    beginRegion("probe", card, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    if (showProbeHeader(probe, panes, {card.min, {card.max.x, card.min.y + paneHeaderHeight()}})) {
        const bool hasAngles = hasTerms && !pixel->hidden && !pixel->probe.caughtShadow && height > em(16);
        const float angles = hasAngles ? std::round(em(6.2F)) : 0;
        if (hasAngles)
            drawAngleDiagram(pixel->probe, selectedLight,
                             {{card.min.x + em(0.4F), card.max.y - angles}, card.max - em(0.4F)});
        ImGui::SetCursorPosY(paneHeaderHeight());
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{ImGui::GetStyle().WindowPadding.x, em(0.35F)});
        beginPaddedChild("terms", -angles);
        ImGui::PopStyleVar();
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{em(0.3F), em(0.13F)});
        if (pixel->hidden) {
            wrappedText("The point is not visible from here. Move the camera back, or click another point.",
                        palette().faint);
        } else {
            Explanation{probe, panes.view(pixel->pane), selectedLight}.show();
        }
        ImGui::PopStyleVar();
        ImGui::EndChild();
    }
    drawLeftEdge(card);
    ImGui::End();
    return height;
}

} // namespace shadelab::viewer
