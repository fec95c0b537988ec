#pragma once

#include <shadelab/scene/schema/field.hpp>

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>

namespace shadelab::viewer {

struct EditHints {
    Value whenAbsent;   ///< shown for an optional field that has no value
    double step = 0.01; ///< how much a vector's component changes for each pixel of a drag
    std::optional<Slider> slider;
    std::string label;          ///< replaces the label that the field's name gives
    std::string inactiveReason; ///< why the field cannot affect the picture now; empty if it can
    bool hasCheckbox = false;   ///< for an optional field where having no value has a meaning of its own
    bool isLinear = false;      ///< a colour that its swatch and picker must encode as sRGB
};

/// Shows the row that edits a field, with the field's help as its tooltip. Returns true if the value changed.
bool edit(const Field& field, const EditHints& hints = {});

/// Gives the `inactiveReason` of a key.
using InactiveReasons = std::function<std::string(std::string_view key)>;

/// Shows a row for each of the named fields.
void edit(const Fields& fields, std::initializer_list<std::string_view> names,
          const InactiveReasons& inactiveReasons = {});

} // namespace shadelab::viewer
