#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/tds/chunks.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tds {
namespace {

constexpr std::uint16_t noParentId = 0xFFFF;

struct KeyedNode {
    Node node;
    std::string name;
    glm::dvec3 pivot{0};
    std::uint16_t id = 0;
    std::uint16_t parent = noParentId;
    bool isObject = false;
};

/// Advances to the value of a track's first key, or returns false if it has no keys. Sets `animated` if it has several.
bool seekFirstKey(ByteReader& in, bool& animated) {
    constexpr unsigned splineFlags = 0x1F; // one bit each for tension, continuity, bias, ease to and ease from
    in.take(10);                           // the track's flags, and eight unused bytes
    const auto keys = in.read<std::uint32_t>();
    animated = animated || keys > 1;
    if (keys == 0) return false;
    in.take(4); // the key's frame number
    const unsigned splineValues = in.read<std::uint16_t>() & splineFlags;
    in.take(sizeof(float) * static_cast<std::size_t>(std::popcount(splineValues)));
    return true;
}

void readNode(const ByteReader& parent, KeyedNode& keyed, bool& animated) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id == NodeIdTag) keyed.id = in.read<std::uint16_t>();
        if (id == NodeHeader) {
            keyed.name = readName(in);
            in.take(4); // two words of flags
            keyed.parent = in.read<std::uint16_t>();
        }
        if (id == NodePivot) keyed.pivot = readVector(in);
        if (!keyed.isObject || id < PositionTrackTag || id > ScaleTrackTag || !seekFirstKey(in, animated)) continue;
        if (id == PositionTrackTag) keyed.node.translation = readVector(in);
        if (id == ScaleTrackTag) keyed.node.scale = readVector(in);
        if (id == RotationTrackTag) {
            const double clockwiseAngle = in.read<float>();
            keyed.node.orientation = glm::normalize(glm::angleAxis(-clockwiseAngle, normalizeOr(readVector(in), {})));
        }
    }
}

} // namespace

std::vector<Placement> readPlacements(ByteReader in, ModelBuilder& builder) {
    std::vector<KeyedNode> keyed;
    bool animated = false;
    for (const auto& [id, contents] : chunksIn(in)) {
        if (id < FirstNodeTag || id > LastNodeTag) continue;
        builder.chargeBudget(1, 2 * sizeof(KeyedNode));
        KeyedNode node{.id = static_cast<std::uint16_t>(keyed.size()), .isObject = id == ObjectNodeTag};
        readNode(contents, node, animated);
        keyed.push_back(node);
    }
    if (animated) builder.reportUnsupported("animation, past its first keys");

    std::vector<Node> nodes;
    std::map<std::uint16_t, Index> indices; // a parent comes before its children
    for (const KeyedNode& source : keyed) {
        const auto parent = indices.find(source.parent);
        nodes.emplace_back(source.node).parent =
            source.parent == noParentId || parent == indices.end() ? noIndex : parent->second;
        indices[source.id] = static_cast<Index>(nodes.size() - 1);
    }
    const std::vector<PlacedNode> placed = placeNodes(nodes);
    std::vector<Placement> placements;
    for (std::size_t i = 0; i < keyed.size(); ++i) {
        // A descendant of a camera or a light gets no placement, so its vertices stay where the file stores them.
        if (nodes[i].parent != noIndex && !keyed[nodes[i].parent].isObject) keyed[i].isObject = false;
        if (keyed[i].isObject)
            placements.push_back({keyed[i].name, glm::translate(placed[i].fileFromNode, -keyed[i].pivot)});
    }
    return placements;
}

} // namespace shadelab::tds
