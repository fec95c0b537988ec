#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/widgets/rect.hpp"

namespace shadelab::viewer {

/// Shows the scene's title, note and slider at the top of the area, if it has them. Returns the height that it used.
float showLessonBanner(Workspace& workspace, DialogRequests& requests, const Rect& area);

} // namespace shadelab::viewer
