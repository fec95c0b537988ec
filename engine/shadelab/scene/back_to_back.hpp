#pragma once

#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Whether two faces share an edge, lie over each other and face opposite ways, as in the double walls that many
/// exporters write. Of over 250,000 triangles, it looks at a sample of about that many.
bool hasFacesBackToBack(const Model& model);

/// Starts to find that out. It takes as long as making the normals, so the two run side by side.
void searchForFacesBackToBack(Model& model);

} // namespace shadelab
