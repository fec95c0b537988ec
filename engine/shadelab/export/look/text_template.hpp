#pragma once

// Fills in the templates of shaders/export. They have these marks:
//
//     @ TEXT                     a comment about the template
//     @if A !B ... @else ... @end   lines that are kept if the variable A is on and B is off
//     ${A}                       the variable's text, indented like its line if it starts that line
//     ${A !B ? TEXT}             TEXT under the same kind of condition; TEXT may have marks too
//
// A line whose marks leave it empty is dropped.

#include <map>
#include <string>
#include <string_view>

namespace shadelab::look {

/// A variable is on if its text is not empty.
struct Variables {
    void set(const std::string& name, std::string text) { texts[name] = std::move(text); }
    void setFlag(const std::string& name, bool on) { texts[name] = on ? "on" : ""; }

    /// These throw std::logic_error for a variable that was never set.
    [[nodiscard]] const std::string& text(std::string_view name) const;
    [[nodiscard]] bool isOn(std::string_view name) const { return !text(name).empty(); }

    std::map<std::string, std::string, std::less<>> texts;
};

/// The result has no blank line at either end or after another, and no newline at its end.
std::string fillTemplate(std::string_view source, const Variables& variables);

/// The same for the file shaders/export/NAME.in.
std::string fillTemplateFile(std::string_view name, const Variables& variables);

} // namespace shadelab::look
