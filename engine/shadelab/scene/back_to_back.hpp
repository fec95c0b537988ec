#pragma once

#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Whether two faces share an edge, overlap and have opposite normals, as in the double-sided walls that many exporters
/// write. In a model of over 250,000 triangles, only a sample of about that many is examined. This waits for the search
/// to finish, and returns false if none was started.
bool hasFacesBackToBack(const Model& model);

/// Starts that search. It takes as long as generating the normals, so for a large model it runs on another thread.
void searchForFacesBackToBack(Model& model);

} // namespace shadelab
