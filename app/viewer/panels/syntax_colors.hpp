#pragma once

#include "viewer/document/syntax_spans.hpp"
#include "viewer/widgets/theme.hpp"

namespace shadelab::viewer {

inline ImU32 colorOfSyntax(Syntax syntax) {
    const Palette& colors = palette();
    switch (syntax) {
    case Syntax::Keyword: return colors.series[4];
    case Syntax::Type: return colors.series[0];
    case Syntax::Function: return colors.series[1];
    case Syntax::Number: return colors.series[2];
    case Syntax::Directive: return colors.series[3];
    case Syntax::Comment: return colors.faint;
    default: return colors.text;
    }
}

} // namespace shadelab::viewer
