#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Whether another term is shown alone.
inline bool hides(const Scene& scene, Term term) {
    return scene.view.term != Term::All && scene.view.term != term;
}

} // namespace shadelab
