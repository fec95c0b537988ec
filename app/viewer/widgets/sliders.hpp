#pragma once

// A slider and its number are separate controls, so that the handle never covers the digits.

#include <shadelab/scene/schema/field.hpp>

#include <imgui.h>

#include <optional>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// A track with a handle. Returns the new value while it is dragged. With a `tint`, the track fades from black to that
/// colour. Ctrl+click does not move it, so that the caller can start typing instead.
std::optional<double> sliderTrack(const char* id, double value, const Slider& range, const ImVec2& size,
                                  std::optional<ImU32> tint = {});

/// What the user did to a number's box in this frame.
struct NumberEdit {
    std::optional<double> dragged;    ///< the new value
    std::optional<std::string> typed; ///< the text, once it has been entered
};

/// A box with a number. A click starts typing, and Tab goes on to the next box. A drag changes the number by `step` for
/// each pixel, unless that is 0.
NumberEdit numberBox(const char* id, double value, double step, float width);

/// Makes the box with this ID a text field, as a click on it does.
void startTyping(const char* id, const std::string& text);

/// Says why what was typed into the last box was not taken. The message stays until the next click or entry.
void refuseTyping(std::string_view why);

/// Whether the last item was clicked with Ctrl held.
bool isItemControlClicked();

} // namespace shadelab::viewer
