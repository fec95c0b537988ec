#pragma once

#include "viewer/panels/thumbnails.hpp"

#include <shadelab/scene/scene.hpp>

#include <string>

namespace shadelab::viewer {

/// The searchable list from which a material is selected.
class MaterialList {
public:
    void show(const Scene& scene, std::string& selected, Thumbnails& thumbnails);

private:
    std::string scrolledTo_; ///< the selection that the list last showed
    std::string search_;
};

} // namespace shadelab::viewer
