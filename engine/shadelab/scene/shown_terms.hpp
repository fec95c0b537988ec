#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Whether this term of the lighting equation is hidden because the view isolates another one.
inline bool isTermHidden(const Scene& scene, Term term) {
    return scene.view.term != Term::All && scene.view.term != term;
}

} // namespace shadelab
