#pragma once

// What moves a model, as its file has it, and the one function that poses it.

#include <shadelab/geometry/blend_shapes.hpp>
#include <shadelab/geometry/skin.hpp>
#include <shadelab/scene/animation/curve.hpp>
#include <shadelab/scene/animation/node.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// The curves of one value of a node, or of one blend channel's weight.
struct Track {
    enum class Target { Translation, Angles, Orientation, Scale, Visibility, Weight };

    Target target = Target::Translation;
    Index index = 0;                                    ///< of the node, or of the weight
    std::array<std::shared_ptr<const Curve>, 4> curves; ///< one for each component; one with none stays as stored
};

struct Clip {
    std::string name;
    double start = 0; ///< seconds
    double end = 0;
    std::vector<Track> tracks;
};

/// Sets its start and end to those of its keys.
void fitRangeToKeys(Clip& clip);

struct Joint {
    Index node = 0;
    glm::dmat4 jointFromNode{1}; ///< at binding, from the space of the mesh's node
};

/// A mesh under a node. Its blend shapes apply before its skin.
struct RiggedPart {
    Part part; ///< whose transform leads to the node's space
    Index node = 0;
    std::shared_ptr<const std::vector<BlendChannel>> channels;
    Index firstWeight = 0; ///< the first channel's, among the rig's
    std::shared_ptr<const Skin> skin;
    std::shared_ptr<const std::vector<Joint>> joints;
};

struct Rig {
    glm::dmat4 modelFromFile{1};
    std::vector<Node> nodes;
    std::vector<double> weights;
    std::vector<RiggedPart> parts;
    std::vector<Clip> clips;
    double framesPerSecond = 30;
};

/// The parts that show at a time of a clip; with no clip, as the file stores them. Those that do not bend share
/// their meshes with the rig. Throws if the pose is past the limit of coordinates.
std::vector<Part> pose(const Rig& rig, const Clip* clip = nullptr, double time = 0);

} // namespace shadelab
