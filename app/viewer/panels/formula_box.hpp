#pragma once

#include "viewer/document/syntax_spans.hpp"

#include <glm/glm.hpp>

#include <string>
#include <vector>

namespace shadelab::viewer {

/// A lesson's equation above its few lines of GLSL, in a box. Lines that are too long for the box wrap.
class FormulaBox {
public:
    void setText(const std::string& equation, const std::string& code);

    [[nodiscard]] bool isEmpty() const { return equation_.empty() && lines_.empty(); }

    /// The width at which nothing wraps.
    [[nodiscard]] float naturalWidth() const;
    [[nodiscard]] float height(float width) const;

    /// Shows the box at the cursor.
    void show(float width) const;

private:
    [[nodiscard]] float equationHeight(float width) const;

    std::string equation_;
    std::string code_;
    std::vector<CodeLine> lines_;
};

} // namespace shadelab::viewer
