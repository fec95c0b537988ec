#pragma once

#include <shadelab/io/fbx/records.hpp>

#include <glm/glm.hpp>

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

namespace shadelab::fbx {

/// The nominal cost that `ModelBuilder::chargeBudget` is charged for visiting a record, a connection or a material
/// slot. Objects can be shared, so a small file could otherwise cause any number of visits.
inline constexpr std::size_t bytesPerVisit = 64;

/// A record's properties. Those that it does not set come from the property template of its type.
class Properties {
public:
    /// Maps a property's name to its record, and to the index in that record at which its values start.
    using Table = std::map<std::string_view, std::pair<const Record*, std::size_t>>;

    explicit Properties(const Record& record, const Properties* defaults = nullptr);

    [[nodiscard]] std::optional<double> number(std::string_view name) const;
    /// If the property has a single number, all three components take it.
    [[nodiscard]] std::optional<glm::dvec3> vector(std::string_view name) const;
    [[nodiscard]] std::string_view text(std::string_view name) const;
    /// Whether the record sets this property itself, rather than leaving it to the template.
    [[nodiscard]] bool isOwn(std::string_view name) const { return own_.contains(name); }
    [[nodiscard]] const Table& own() const { return own_; }

private:
    [[nodiscard]] const Table::mapped_type* find(std::string_view name) const;

    Table own_;
    const Properties* defaults_;
};

/// One end of a connection between two objects, or between an object and another's property.
struct Link {
    const Record* object;
    std::string_view property;
};

/// The objects of an FBX file, and the connections between them. Version 6 identifies objects by name and version 7
/// by ID. This class presents both in the form of version 7.
class Document {
public:
    /// The property by which a version 6 node is connected to another node that instances its mesh.
    static constexpr std::string_view sharedMesh = "NodeAttributeName";

    /// Throws if the file is too old, or lacks its objects or connections.
    explicit Document(Record root);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// The root record represents the scene, so the top-level nodes are connected to it.
    [[nodiscard]] const Record& root() const { return root_; }
    [[nodiscard]] std::span<const Record> objects() const { return root_["Objects"].children; }

    /// An object's incoming and outgoing connections, in the file's order.
    [[nodiscard]] std::span<const Link> inputs(const Record& object) const;
    [[nodiscard]] std::span<const Link> outputs(const Record& object) const;

    /// The objects of one type that are connected to `property`, or to the object itself if that is empty.
    [[nodiscard]] std::vector<const Record*> sources(const Record& object, std::string_view type,
                                                     std::string_view property = {}) const;

    /// Finds a version 6 object by its class and name, as the file writes them. Returns null if there is none.
    [[nodiscard]] const Record* named(std::string_view name) const;

    [[nodiscard]] Properties properties(const Record& object) const;
    [[nodiscard]] Properties settings() const;

    /// Converts from the file's axes and units to Y up and metres.
    [[nodiscard]] glm::dmat4 modelFromFile() const;

    [[nodiscard]] std::int64_t version() const { return version_; }
    /// Whether this is FBX 6, which has takes instead of animation stacks, and no separate node attributes.
    [[nodiscard]] bool isVersion6() const { return version_ < 7000; }
    [[nodiscard]] bool isBinary() const { return !root_.values.empty(); }
    [[nodiscard]] bool isFromBlender() const { return fromBlender_; }
    [[nodiscard]] double seconds(double ticks) const { return ticks / ticksPerSecond_; }

private:
    void connectById();
    void connectByName();
    void connect(const Record* from, const Record* to, std::string_view property);

    Record root_;
    std::int64_t version_;
    bool fromBlender_ = false;
    double ticksPerSecond_ = 46'186'158'000; ///< FBX's traditional time unit; newer files may use another
    std::map<std::string_view, const Record*> names_;
    std::map<std::string_view, Properties> templates_;
    std::unordered_map<const Record*, std::vector<Link>> inputs_;
    std::unordered_map<const Record*, std::vector<Link>> outputs_;
};

/// An object's name without its class.
std::string nameOf(const Record& object);

/// An object's subclass, such as `Mesh` or `Cluster`.
inline std::string_view kindOf(const Record& object) {
    return object.text(2);
}

bool isNurbs(std::string_view kind);
bool isPolygonMesh(const Record& geometry);

/// The records that hold a node's geometry. In version 6, that is usually the node itself.
std::vector<const Record*> geometriesOf(const Document& document, const Record& node);

/// Converts a name or a path to UTF-8, and restores the quotes that an ASCII file writes as `&quot;`.
std::string plainText(std::string_view written);

} // namespace shadelab::fbx
