#pragma once

#include "viewer/widgets/theme.hpp"

#include <shadelab/scene/schema/field.hpp>

#include <optional>
#include <span>

namespace shadelab::viewer {

/// A user's text made safe as an ImGui label, where `##` would hide the rest.
std::string escapeLabel(std::string_view text);

void text(std::string_view words, ImU32 color = palette().text);
void wrappedText(std::string_view words, ImU32 color = palette().text);
void heading(std::string_view words);

/// For the item just made.
void tooltip(std::string_view help, std::string_view inactiveReason = {});

/// Lists the item just made under this name, for the window's tests. Every control needs it.
void nameControl(std::string_view name);

bool collapsingSection(const char* title, std::string_view help, bool startsOpen = false);

/// While it lives, what is drawn is dimmed, if there is a reason. It can still be used.
class Dimmed {
public:
    explicit Dimmed(std::string_view reason) {
        ImGui::PushStyleVar(ImGuiStyleVar_Alpha, ImGui::GetStyle().Alpha * (reason.empty() ? 1.0F : 0.38F));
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

bool button(const char* label, std::string_view help, float width = 0, bool lit = false);

/// Both return the index that the user chose. `segments` is a row of buttons.
std::optional<std::size_t> combo(const char* id, std::string_view shown, std::span<const std::string> choices,
                                 std::string_view help);
std::optional<std::size_t> segments(std::span<const std::string> labels, std::size_t current,
                                    std::span<const std::string> helps);

struct EditHints {
    Value whenAbsent;   ///< what an optional field stands for while it is left out
    double step = 0.01; ///< of a vector, for a pixel of drag
    std::optional<Slider> slider;
    std::string label;          ///< in place of the field's name
    std::string inactiveReason; ///< why it cannot change the picture now, and what would wake it
};

/// The row that edits a field, with its help as the tooltip. True if it changed.
bool edit(const Field& field, const EditHints& hints = {});

/// Gives `idleBecause` for a key.
using InactiveReasons = std::function<std::string(std::string_view key)>;
void edit(const Fields& fields, std::initializer_list<std::string_view> names,
          const InactiveReasons& inactiveReasons = {});

/// A window fixed over a rectangle, with no decoration. `ImGui::End` follows either way.
bool beginRegion(const char* id, const Rect& rect, ImGuiWindowFlags flags = 0);

/// Text on a dark chip, for use over pictures. `pivot` is the share of the chip that lies left of and above `place`.
Rect drawBadge(const glm::vec2& place, const glm::vec2& pivot, std::string_view label, std::string_view detail = {});

} // namespace shadelab::viewer
