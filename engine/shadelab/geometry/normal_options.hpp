#pragma once

namespace shadelab {

enum class NormalSource {
    Auto,    ///< face by face: the file's normals; else its groups; else Angle
    File,    ///< the file's normals; a face without them is faceted
    Groups,  ///< the file's smoothing groups; else the creases that its normals show; else Angle
    Angle,   ///< smooth across edges flatter than the crease angle
    Smooth,  ///< smooth everywhere
    Faceted, ///< each face's own normal
};

/// How much each face counts in the mean at a vertex.
enum class Weighting { Angle, Area, Uniform };

struct NormalOptions {
    NormalSource source = NormalSource::Auto;
    double creaseAngle = 50; ///< degrees
    Weighting weighting = Weighting::Angle;

    bool operator==(const NormalOptions&) const = default;
};

} // namespace shadelab
