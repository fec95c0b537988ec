#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The number as it is written in an MTL file. One that a person could have typed stays exact. A longer one is the
/// result of arithmetic, and gets the fewest digits that read back as the same float, which is the precision that is
/// drawn.
double mtlNumber(double value);

/// A material's colours, shininess and opacity as MTL statements: pairs of keyword and value.
std::vector<std::pair<std::string, std::string>> mtlValues(const Material& material);

/// An MTL file's bytes with these materials' edited values changed, and every other line as it was.
std::string editMtl(std::string_view bytes, const std::map<std::string, Material>& materials);

/// Writes the scene's edits into the MTL files that its materials came from, and returns those that changed.
std::vector<Path> saveMaterialsToMtl(const Scene& scene);

} // namespace shadelab
