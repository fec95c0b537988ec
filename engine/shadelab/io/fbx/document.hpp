#pragma once

#include <shadelab/io/fbx/records.hpp>

#include <glm/glm.hpp>

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

namespace shadelab::fbx {

/// A record's properties, over those of its type's template.
class Properties {
public:
    /// A property's record, and where in it the values start.
    using Table = std::map<std::string_view, std::pair<const Record*, std::size_t>>;

    explicit Properties(const Record& record, const Properties* defaults = nullptr);

    [[nodiscard]] std::optional<double> number(std::string_view name) const;
    /// One number stands for all three.
    [[nodiscard]] std::optional<glm::dvec3> vector(std::string_view name) const;
    [[nodiscard]] std::string_view text(std::string_view name) const;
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

/// The objects of an FBX file, and the connections between them. Version 6 knows objects by name and not by number;
/// here they look as version 7's do.
class Document {
public:
    /// The property by which a version 6 node is connected to another that shows its mesh.
    static constexpr std::string_view sharedMesh = "NodeAttributeName";

    /// Throws if the file is too old, or lacks its objects or connections.
    explicit Document(Record root);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// The root stands for the scene, which the topmost nodes are connected to.
    [[nodiscard]] const Record& root() const { return root_; }
    [[nodiscard]] std::span<const Record> objects() const { return root_["Objects"].children; }

    /// What is connected to an object, and what it is connected to, in the file's order.
    [[nodiscard]] std::span<const Link> inputs(const Record& object) const;
    [[nodiscard]] std::span<const Link> outputs(const Record& object) const;

    /// The inputs of one type, to the object itself or to a property.
    [[nodiscard]] std::vector<const Record*> sources(const Record& object, std::string_view type,
                                                     std::string_view property = {}) const;

    /// In version 6, by its class and name as the file writes them; or null.
    [[nodiscard]] const Record* named(std::string_view name) const;

    [[nodiscard]] Properties properties(const Record& object) const;
    [[nodiscard]] Properties settings() const;

    /// Turns the file's axes and units into Y up and metres.
    [[nodiscard]] glm::dmat4 modelFromFile() const;

    [[nodiscard]] std::int64_t version() const { return version_; }
    [[nodiscard]] bool isBinary() const { return !root_.values.empty(); }
    [[nodiscard]] bool isFromBlender() const { return fromBlender_; }
    [[nodiscard]] double seconds(double ticks) const { return ticks / ticksPerSecond_; }

private:
    void connectByNumber();
    void connectByName();
    void connect(const Record* from, const Record* to, std::string_view property);

    Record root_;
    std::int64_t version_;
    bool fromBlender_ = false;
    double ticksPerSecond_ = 46'186'158'000;
    std::map<std::string_view, const Record*> names_;
    std::map<std::string_view, Properties> templates_;
    std::unordered_map<const Record*, std::vector<Link>> inputs_;
    std::unordered_map<const Record*, std::vector<Link>> outputs_;
};

/// An object's name without its class, and its kind, such as `Mesh` or `Cluster`.
std::string nameOf(const Record& object);
inline std::string_view kindOf(const Record& object) {
    return object.text(2);
}

/// A name or a path as UTF-8, with the quotes that an ASCII file escapes.
std::string plainText(std::string_view written);

} // namespace shadelab::fbx
