#pragma once

#include <shadelab/io/fbx/records.hpp>

#include <glm/glm.hpp>

#include <map>
#include <optional>

namespace shadelab::fbx {

/// A record's `Properties70`, over those of its type's template.
class Properties {
public:
    Properties(const Record& own, const Record& defaults)
        : own_{own["Properties70"]}, defaults_{defaults["Properties70"]} {}

    [[nodiscard]] std::optional<double> number(std::string_view name) const;
    [[nodiscard]] std::optional<glm::dvec3> vector(std::string_view name) const;
    [[nodiscard]] bool isOwn(std::string_view name) const;

private:
    const Record& own_;
    const Record& defaults_;
};

/// The objects of an FBX 7 file, and the connections between them.
class Document {
public:
    /// Throws if the file is of another version.
    explicit Document(Record root);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    /// The objects of one type that are connected to another, or to its property, in the file's order.
    /// The scene's root has id 0.
    [[nodiscard]] std::vector<const Record*> sources(std::int64_t id, std::string_view type,
                                                     std::string_view property = {}) const;

    [[nodiscard]] Properties properties(const Record& object) const;
    [[nodiscard]] const Record& root() const { return root_; }

    /// Turns the file's axes and units into Y up and metres.
    [[nodiscard]] glm::dmat4 modelFromFile() const;

private:
    Record root_;
    std::map<std::int64_t, const Record*> objects_;
    std::multimap<std::int64_t, const Record*> connections_; ///< by destination
};

/// An object's name without its class.
std::string nameOf(const Record& object);

} // namespace shadelab::fbx
