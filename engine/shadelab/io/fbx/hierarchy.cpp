#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/hierarchy.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <set>

namespace shadelab::fbx {
namespace {

Node nodeOf(const Properties& keys) {
    const auto vector = [&](std::string_view name, double usual = 0) {
        return keys.vector(name).value_or(glm::dvec3{usual});
    };
    Node node{.translation = vector("Lcl Translation"),
              .angles = vector("Lcl Rotation"),
              .scale = vector("Lcl Scaling", 1),
              .rotationOffset = vector("RotationOffset"),
              .rotationPivot = vector("RotationPivot"),
              .scaleOffset = vector("ScalingOffset"),
              .scalePivot = vector("ScalingPivot"),
              .visibility = keys.number("Visibility").value_or(1),
              .inheritsVisibility = keys.number("Visibility Inheritance") != 0.0};
    if (keys.number("RotationActive") != 0.0 && keys.number("RotationSpaceForLimitOnly") != 1.0) {
        constexpr std::array<glm::ivec3, 6> orders{{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}};
        const double order = keys.number("RotationOrder").value_or(0);
        if (order > 0 && order < 6) node.order = orders.at(static_cast<std::size_t>(order));
        node.orientation = orientationOf(vector("PreRotation"));
        node.postRotation = orientationOf(vector("PostRotation"));
    }
    if (keys.number("InheritType") == 0.0) node.inheritance = Node::Inheritance::Scale;
    if (keys.number("InheritType") == 2.0) node.inheritance = Node::Inheritance::Without;
    return node;
}

glm::dmat4 geometricTransform(const Properties& keys) {
    return glm::scale(glm::translate(glm::dmat4{1}, keys.vector("GeometricTranslation").value_or(glm::dvec3{0})) *
                          glm::mat4_cast(orientationOf(keys.vector("GeometricRotation").value_or(glm::dvec3{0}))),
                      keys.vector("GeometricScaling").value_or(glm::dvec3{1}));
}

class HierarchyReader {
public:
    HierarchyReader(const Document& document, ModelBuilder& builder) : document_{document}, builder_{builder} {
        for (const Record& object : document.objects()) {
            if (object.name == "Model") describe(object);
        }
        for (const Record& object : document.objects()) {
            if (kindOf(object) != "DisplayLayer" || document.properties(object).number("Show") != 0.0) continue;
            for (const Record* member : document.sources(object, "Model")) known_.at(member).node.visibility = 0;
        }
    }

    Hierarchy read() {
        refuseCycles();
        for (const Record* top : childrenOf(document_.root())) add(*top, true);
        for (const Record& object : document_.objects()) {
            if (object.name == "Model" && known_.at(&object).parents == 0 && !made_.indices.contains(&object))
                add(object, false);
        }
        return std::move(made_);
    }

private:
    struct Known {
        Node node;
        glm::dmat4 nodeFromMesh{1};
        bool shown = true;
        bool hasLevels = false;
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
        const Properties keys = document_.properties(record);
        Known& known = known_[&record];
        known.node = nodeOf(keys);
        if (document_.isFromBlender()) known.node.inheritsVisibility = false; // whatever its template says
        known.nodeFromMesh = geometricTransform(keys);
        known.shown = keys.number("Show") != 0.0 || known.node.visibility <= 0; // a clip may yet show the latter
        known.hasLevels = kindOf(record) == "LodGroup" ||
                          std::ranges::any_of(document_.sources(record, "NodeAttribute"),
                                              [](const Record* attribute) { return kindOf(*attribute) == "LodGroup"; });
        known.children = childrenOf(record);
        for (const Record* child : known.children) ++known_[child].parents;
    }

    // Takes away each node whose parents have all gone. Those that stay are in a cycle, or under one.
    void refuseCycles() const {
        std::map<const Record*, std::size_t> waiting;
        std::vector<const Record*> free;
        for (const auto& [record, known] : known_) {
            waiting[record] = known.parents;
            if (known.parents == 0) free.push_back(record);
        }
        for (std::size_t i = 0; i < free.size(); ++i) {
            for (const Record* child : known_.at(free[i]).children) {
                if (--waiting[child] == 0) free.push_back(child);
            }
        }
        for (const auto& [record, parents] : waiting) {
            if (parents > 0)
                fail("its nodes form a cycle: '{}', or a node above it, is its own ancestor", excerpt(nameOf(*record)));
        }
    }

    // Not recursive, since a rope or a chain may be thousands of nodes deep.
    void add(const Record& top, bool inScene) {
        struct Pending {
            const Record* record;
            Index parent;
            bool finest;
        };
        for (std::vector<Pending> pending{{&top, noIndex, true}}; !pending.empty();) {
            const auto [record, parent, finest] = pending.back();
            pending.pop_back();
            const Known& known = known_.at(record);
            const auto index = static_cast<Index>(made_.nodes.size());
            if (index == limits::instances) fail("it has more nodes than the limit of {}", limits::instances);
            builder_.spend(1, 2 * sizeof(Node));
            made_.nodes.emplace_back(known.node).parent = parent;
            made_.sources.push_back({record, known.nodeFromMesh, finest && known.shown, inScene});
            made_.indices.emplace(record, index);
            for (std::size_t i = known.children.size(); i-- > 0;)
                pending.push_back({known.children[i], index, finest && (i == 0 || !known.hasLevels)});
        }
    }

    const Document& document_;
    ModelBuilder& builder_;
    std::map<const Record*, Known> known_;
    Hierarchy made_;
};

} // namespace

Hierarchy readHierarchy(const Document& document, ModelBuilder& builder) {
    return HierarchyReader{document, builder}.read();
}

} // namespace shadelab::fbx
