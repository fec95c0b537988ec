#pragma once

#include "viewer/widgets/rect.hpp"
#include "viewer/widgets/theme.hpp"

#include <shadelab/gl/handles.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// A user's text made safe as an ImGui label, where `##` would hide the rest.
std::string escapeLabel(std::string_view text);

void text(std::string_view words, ImU32 color = palette().text);
void wrappedText(std::string_view words, ImU32 color = palette().text);
void heading(std::string_view words);

/// Gives the last item a tooltip.
void tooltip(std::string_view help, std::string_view inactiveReason = {});

/// Registers the last item under a name by which tests can find it. Every control needs it.
void nameControl(std::string_view name);

bool collapsingSection(const char* title, std::string_view help, bool startsOpen = false);

/// Dims the controls in its scope if `reason` is not empty. They stay usable.
class Dimmed {
public:
    explicit Dimmed(std::string_view reason) {
        constexpr float dimmedAlpha = 0.5F;
        ImGui::PushStyleVar(ImGuiStyleVar_Alpha, ImGui::GetStyle().Alpha * (reason.empty() ? 1.0F : dimmedAlpha));
    }
    Dimmed(const Dimmed&) = delete;
    Dimmed& operator=(const Dimmed&) = delete;
    ~Dimmed() { ImGui::PopStyleVar(); }
};

/// A square of a colour, as high as a line, in the flow of the text.
void swatch(const glm::dvec3& color);
ImU32 toColor(const glm::dvec3& color);

/// Writes a name in the left column, and leaves the rest of the row to the next control.
void rowLabel(std::string_view name, std::string_view help, std::string_view inactiveReason = {});

bool button(const char* label, std::string_view help, float width = 0, bool highlighted = false);

/// The arrow of a list or a section, which points down or to the right.
void drawChevron(ImDrawList& list, const glm::vec2& center, bool pointsDown);

/// Shows a drop-down list's button. If it returns true, show the list's rows and call `ImGui::EndCombo`.
bool beginCombo(const char* id, std::string_view shown, std::string_view help);

/// Shows the rows of the list that `beginCombo` has opened, and ends it. Returns the index that the user chose.
std::optional<std::size_t> finishCombo(std::string_view shown, std::span<const std::string> choices,
                                       std::span<const std::string> helps = {});

/// The width of a drop-down list's button that just fits this text.
float comboWidth(std::string_view shown);

/// Both return the index that the user chose. `helps` are the choices' tooltips. `segments` is a row of buttons.
std::optional<std::size_t> combo(const char* id, std::string_view shown, std::span<const std::string> choices,
                                 std::string_view help, std::span<const std::string> helps = {});
std::optional<std::size_t> segments(std::span<const std::string> labels, std::size_t current,
                                    std::span<const std::string> helps);

/// A window fixed over a rectangle, with no decoration. Its background is the frame's clear colour, which a software
/// renderer fills far faster than a blended quad. Call `ImGui::End` whatever it returns.
bool beginRegion(const char* id, const Rect& rect, ImGuiWindowFlags flags = 0);

/// Draws the line that sets the current window off from its left neighbour.
void drawLeftEdge(const Rect& window);

/// A scrolling child window with a window's padding. A height of 0 or less is relative to its parent's bottom. Call
/// `ImGui::EndChild` whatever it returns.
bool beginPaddedChild(const char* id, float height = 0);

/// A framed, scrolling list. Call `ImGui::EndChild` whatever it returns.
bool beginList(const char* id, std::size_t rows);

/// `filter` applies if the texture is shown smaller than its own size.
void drawTexture(GLuint texture, const Rect& picture, GLint filter = GL_NEAREST);

/// Draws text on a dark badge. `pivot` is the fraction of the badge that lies left of and above `place`.
Rect drawBadge(const glm::vec2& place, const glm::vec2& pivot, std::string_view label, std::string_view detail = {});

} // namespace shadelab::viewer
