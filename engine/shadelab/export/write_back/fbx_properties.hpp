#pragma once

#include <shadelab/export/write_back/fbx_editor.hpp>
#include <shadelab/io/fbx/document.hpp>

namespace shadelab::fbx {

/// The type that a new property is declared with. Version 6 has no label.
struct PropertyType {
    std::string_view name;
    std::string_view label;
    std::string_view flags; ///< "A" if it can be animated
};

inline constexpr PropertyType colorType{"Color", "", "A"};
inline constexpr PropertyType factorType{"Number", "", "A"};
inline constexpr PropertyType doubleType{"double", "Number", ""};

/// Sets the properties of one object. Those that it has are changed in place, and the others are added.
class PropertyWriter {
public:
    /// `object` may be a record with only a name, for an object that is yet to be added.
    PropertyWriter(const Document& document, const Record& object, RecordChanges& changes);

    [[nodiscard]] const Properties& old() const { return old_; }

    void set(std::string_view name, const PropertyType& type, double number);
    void set(std::string_view name, const PropertyType& type, const glm::dvec3& color);

    /// These do nothing unless the object has the property itself. A single number sets all components of a colour.
    void update(std::string_view name, double number);
    void update(std::string_view name, const glm::dvec3& color);
    void updateText(std::string_view name, const std::string& text);

    /// The table of the properties that are new.
    [[nodiscard]] const NewRecord& added() const { return added_; }

    /// Adds those to the object, which must exist.
    void finish();

private:
    void add(std::string_view name, const PropertyType& type, const std::vector<NewValue>& values);
    void change(std::string_view name, const std::vector<NewValue>& values);

    const Record& object_;
    RecordChanges& changes_;
    bool isVersion6_;
    Properties old_;
    NewRecord added_;
};

} // namespace shadelab::fbx
