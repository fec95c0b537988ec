#pragma once

#include "viewer/panels/thumbnails.hpp"

#include <shadelab/scene/scene.hpp>

#include <string>
#include <vector>

namespace shadelab::viewer {

/// The drop-down list from which a material is selected. A long one can be searched.
class MaterialPicker {
public:
    /// `selected` must be one of the scene's materials.
    void show(const Scene& scene, std::string& selected, Thumbnails& thumbnails);

private:
    void showSearch(const Scene& scene, std::string& selected);
    void showMatches(const Scene& scene, std::string& selected, Thumbnails& thumbnails);

    std::string search_;
    std::vector<std::string>
        matches_; ///< found when the list opens or the search changes, since there may be thousands
};

} // namespace shadelab::viewer
