#include <shadelab/check/interpolation.hpp>
#include <shadelab/check/laws/laws.hpp>

namespace shadelab::check {

Finding tryUnitNormals(const Rig& rig) {
    const NormalUse use = measureNormalUse(rig);
    if (use == NormalUse::Unknown) return notTried("The normal's length could not be varied alone at any lit pixel.");
    if (use == NormalUse::PerFace) return notTried("Each face has one normal, so none is interpolated.");
    if (use == NormalUse::PerVertex) return notTried("The vertices are lit, so no normal is interpolated.");
    if (use == NormalUse::Normalized) return holds("The lighting does not depend on the interpolated normal's length.");
    const Shot coarse{.specimen = smoothBall(coarseSegments)};
    return {.verdict = Verdict::Broken,
            .message = "Between vertices the lighting is too dark, and highlights shrink or vanish. Interpolation "
                       "shortens a unit vector. Call normalize on the normal in the fragment shader, before every use, "
                       "even if the vertex shader has done so.",
            .place = either(rig.landmarks().unnormalizedNormal, rig.landmarks().diffuseDot),
            .exhibits = {{rig.ball(), "A fine mesh, whose normals stay long"},
                         {coarse, "A coarse mesh: it should be lit alike"}}};
}

} // namespace shadelab::check
