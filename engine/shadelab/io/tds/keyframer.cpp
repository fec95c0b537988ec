#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/tds/chunks.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tds {
namespace {

struct KeyedNode {
    Node node;
    std::string name;
    glm::dvec3 pivot{0};
    std::uint16_t id = 0;
    std::uint16_t parent = 0xFFFF;
    bool isObject = false;
};

/// Moves on to the value of a track's first key. False if it has none.
bool seekFirstKey(ByteReader& in, bool& moves) {
    in.take(10);
    const auto keys = in.read<std::uint32_t>();
    moves = moves || keys > 1;
    if (keys == 0) return false;
    in.take(4);
    const unsigned splineValues = in.read<std::uint16_t>() & 0x1FU;
    in.take(sizeof(float) * static_cast<std::size_t>(std::popcount(splineValues)));
    return true;
}

void readNode(const ByteReader& parent, KeyedNode& keyed, bool& moves) {
    for (auto [id, in] : chunksIn(parent)) {
        if (id == 0xB030) keyed.id = in.read<std::uint16_t>();
        if (id == 0xB010) {
            keyed.name = readName(in);
            in.take(4);
            keyed.parent = in.read<std::uint16_t>();
        }
        if (id == 0xB013) keyed.pivot = readVector(in);
        if (!keyed.isObject || id < 0xB020 || id > 0xB022 || !seekFirstKey(in, moves)) continue;
        if (id == 0xB020) keyed.node.translation = readVector(in);
        if (id == 0xB022) keyed.node.scale = readVector(in);
        if (id == 0xB021) {
            const double clockwise = in.read<float>();
            keyed.node.orientation = glm::normalize(glm::angleAxis(-clockwise, unitOr(readVector(in), {})));
        }
    }
}

} // namespace

std::vector<Placement> readPlacements(ByteReader in, ModelBuilder& builder) {
    std::vector<KeyedNode> keyed;
    bool moves = false;
    for (const auto& [id, own] : chunksIn(in)) {
        if (id < 0xB001 || id > 0xB007) continue;
        builder.spend(1, 2 * sizeof(KeyedNode));
        KeyedNode made{.id = static_cast<std::uint16_t>(keyed.size()), .isObject = id == 0xB002};
        readNode(own, made, moves);
        keyed.push_back(made);
    }
    if (moves) builder.passOver("animation, past its first keys");

    std::vector<Node> nodes;
    std::map<std::uint16_t, Index> indices; // a parent comes before its children
    for (const KeyedNode& one : keyed) {
        const auto parent = indices.find(one.parent);
        nodes.emplace_back(one.node).parent =
            one.parent == 0xFFFF || parent == indices.end() ? noIndex : parent->second;
        indices[one.id] = static_cast<Index>(nodes.size() - 1);
    }
    const std::vector<PlacedNode> placed = placeNodes(nodes);
    std::vector<Placement> placements;
    for (std::size_t i = 0; i < keyed.size(); ++i) {
        // What hangs from a camera or a light stays where it is stored.
        if (nodes[i].parent != noIndex && !keyed[nodes[i].parent].isObject) keyed[i].isObject = false;
        if (keyed[i].isObject)
            placements.push_back({keyed[i].name, glm::translate(placed[i].fileFromNode, -keyed[i].pivot)});
    }
    return placements;
}

} // namespace shadelab::tds
