#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/hierarchy.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <set>

namespace shadelab::fbx {
namespace {

Node nodeOf(const Properties& properties) {
    const auto vector = [&](std::string_view name, double fallback = 0) {
        return properties.vector(name).value_or(glm::dvec3{fallback});
    };
    Node node{.translation = vector("Lcl Translation"),
              .angles = vector("Lcl Rotation"),
              .scale = vector("Lcl Scaling", 1),
              .rotationOffset = vector("RotationOffset"),
              .rotationPivot = vector("RotationPivot"),
              .scaleOffset = vector("ScalingOffset"),
              .scalePivot = vector("ScalingPivot"),
              .visibility = properties.number("Visibility").value_or(1),
              .inheritsVisibility = properties.number("Visibility Inheritance") != 0.0};
    if (properties.number("RotationActive") != 0.0 && properties.number("RotationSpaceForLimitOnly") != 1.0) {
        // Indexed by RotationOrder: XYZ, XZY, YZX, YXZ, ZXY and ZYX.
        constexpr std::array<glm::ivec3, 6> orders{{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}};
        const double order = properties.number("RotationOrder").value_or(0);
        if (order > 0 && order < 6) node.order = orders.at(static_cast<std::size_t>(order));
        node.orientation = orientationOf(vector("PreRotation"));
        node.postRotation = orientationOf(vector("PostRotation"));
    }
    constexpr double inheritRrSs = 0; // FBX's names; 1 is RSrs, the plain product of matrices
    constexpr double inheritRrs = 2;
    if (properties.number("InheritType") == inheritRrSs) node.inheritance = Node::Inheritance::Scale;
    if (properties.number("InheritType") == inheritRrs) node.inheritance = Node::Inheritance::SegmentScaleCompensate;
    return node;
}

glm::dmat4 geometricTransform(const Properties& properties) {
    return glm::scale(glm::translate(glm::dmat4{1}, properties.vector("GeometricTranslation").value_or(glm::dvec3{0})) *
                          glm::mat4_cast(orientationOf(properties.vector("GeometricRotation").value_or(glm::dvec3{0}))),
                      properties.vector("GeometricScaling").value_or(glm::dvec3{1}));
}

class HierarchyReader {
public:
    HierarchyReader(const Document& document, ModelBuilder& builder) : document_{document}, builder_{builder} {
        for (const Record& object : document.objects()) {
            if (object.name == "Model") describe(object);
        }
        for (const Record& object : document.objects()) {
            if (kindOf(object) != "DisplayLayer" || document.properties(object).number("Show") != 0.0) continue;
            for (const Record* member : document.sources(object, "Model")) infos_.at(member).node.visibility = 0;
        }
    }

    Hierarchy read() {
        rejectCycles();
        for (const Record* top : childrenOf(document_.root())) addSubtree(*top, true);
        for (const Record& object : document_.objects()) {
            if (object.name == "Model" && infos_.at(&object).parents == 0 && !hierarchy_.indices.contains(&object))
                addSubtree(object, false);
        }
        return std::move(hierarchy_);
    }

private:
    struct NodeInfo {
        Node node;
        glm::dmat4 nodeFromMesh{1};
        bool shown = true;
        bool isLodGroup = false;
        std::vector<const Record*> children;
        std::size_t parents = 0;
    };

    [[nodiscard]] std::vector<const Record*> childrenOf(const Record& parent) const {
        std::vector<const Record*> children = document_.sources(parent, "Model");
        std::set<const Record*> seen;
        std::erase_if(children, [&](const Record* child) { return !seen.insert(child).second; });
        return children;
    }

    void describe(const Record& record) {
        const Properties properties = document_.properties(record);
        NodeInfo& info = infos_[&record];
        info.node = nodeOf(properties);
        if (document_.isFromBlender()) info.node.inheritsVisibility = false; // whatever its template says
        info.nodeFromMesh = geometricTransform(properties);
        // A node whose visibility is 0 is kept even if Show is off, because a clip may make it visible.
        info.shown = properties.number("Show") != 0.0 || info.node.visibility <= 0;
        info.isLodGroup = kindOf(record) == "LodGroup" ||
                          std::ranges::any_of(document_.sources(record, "NodeAttribute"),
                                              [](const Record* attribute) { return kindOf(*attribute) == "LodGroup"; });
        info.children = childrenOf(record);
        for (const Record* child : info.children) ++infos_[child].parents;
    }

    // A topological sort: a node is removed once all its parents have been. Any that remain are in or below a cycle.
    void rejectCycles() const {
        std::map<const Record*, std::size_t> remainingParents;
        std::vector<const Record*> sorted;
        for (const auto& [record, info] : infos_) {
            remainingParents[record] = info.parents;
            if (info.parents == 0) sorted.push_back(record);
        }
        for (std::size_t i = 0; i < sorted.size(); ++i) {
            for (const Record* child : infos_.at(sorted[i]).children) {
                if (--remainingParents[child] == 0) sorted.push_back(child);
            }
        }
        for (const auto& [record, parents] : remainingParents) {
            if (parents > 0)
                fail("its nodes form a cycle: '{}', or a node above it, is its own ancestor", excerpt(nameOf(*record)));
        }
    }

    // This uses an explicit stack, because the rig of a rope or a chain may be thousands of nodes deep.
    void addSubtree(const Record& top, bool inScene) {
        struct Pending {
            const Record* record;
            Index parent;
            bool isFinestLod;
        };
        for (std::vector<Pending> pending{{&top, noIndex, true}}; !pending.empty();) {
            const auto [record, parent, isFinestLod] = pending.back();
            pending.pop_back();
            const NodeInfo& info = infos_.at(record);
            const auto index = static_cast<Index>(hierarchy_.nodes.size());
            if (index == limits::instances) fail("it has more nodes than the limit of {}", limits::instances);
            builder_.chargeBudget(1, 2 * sizeof(Node));
            hierarchy_.nodes.emplace_back(info.node).parent = parent;
            hierarchy_.sources.push_back({record, info.nodeFromMesh, isFinestLod && info.shown, inScene});
            hierarchy_.indices.emplace(record, index);
            for (std::size_t i = info.children.size(); i-- > 0;)
                pending.push_back({info.children[i], index, isFinestLod && (i == 0 || !info.isLodGroup)});
        }
    }

    const Document& document_;
    ModelBuilder& builder_;
    std::map<const Record*, NodeInfo> infos_;
    Hierarchy hierarchy_;
};

} // namespace

Hierarchy readHierarchy(const Document& document, ModelBuilder& builder) {
    return HierarchyReader{document, builder}.read();
}

} // namespace shadelab::fbx
