#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/panels/formula_box.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/schema/field.hpp>

namespace shadelab::viewer {

/// The strip above the panes that holds a lesson's words. Under its title row, the note and the exercise stand on the
/// left, and the equation, the code and the slider on the right.
class LessonBanner {
public:
    LessonBanner(Workspace& workspace, DialogRequests& requests) : workspace_{workspace}, requests_{requests} {}

    /// Shows the banner at the top of the area, if the scene has anything for it. Returns the height that it used.
    float show(const Rect& area);

private:
    /// Where the parts under the title row go, relative to their top left corner.
    struct Body {
        Rect note;
        Rect exercise;
        Rect formula;
        Rect slider;
        float height = 0;
    };

    [[nodiscard]] Body arrange(float width, bool hasSlider) const;
    [[nodiscard]] std::string title(bool hasBody) const;
    [[nodiscard]] float titleRowHeight(const std::string& shownTitle, float width) const;
    [[nodiscard]] float controlsWidth(float bannerWidth) const;
    void showTitle(const std::string& wholeTitle, const std::string& shownTitle, float width) const;
    void showControls(std::size_t lesson, float bannerWidth);
    void showCollapseButton();
    void showBody(const Body& body, const Fields& slider);
    void showSlider(const Fields& fields);

    Workspace& workspace_;
    DialogRequests& requests_;
    FormulaBox formula_;
    float sliderHeight_ = 0; ///< as it was last drawn; a colour's row is higher than a number's
    int shownScene_ = 0;     ///< the value of `Workspace::opened` in the previous frame
    bool collapsed_ = false;
};

} // namespace shadelab::viewer
