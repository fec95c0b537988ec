#pragma once

namespace shadelab {

enum class NormalSource {
    Auto,    ///< for each face, the file's normals if it has them, else its smoothing groups, else as Angle
    File,    ///< the file's normals; a face without them is faceted
    Groups,  ///< the file's smoothing groups, else the hard edges that its normals imply, else as Angle
    Angle,   ///< smooth across edges flatter than the crease angle
    Smooth,  ///< smooth everywhere
    Faceted, ///< each face's own normal
};

/// How the face normals are weighted when they are averaged at a vertex.
enum class Weighting { Angle, Area, Uniform };

struct NormalOptions {
    NormalSource source = NormalSource::Auto;
    double creaseAngle = 50; ///< degrees
    Weighting weighting = Weighting::Angle;

    bool operator==(const NormalOptions&) const = default;
};

} // namespace shadelab
