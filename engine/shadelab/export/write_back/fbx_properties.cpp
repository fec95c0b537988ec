#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/fbx_properties.hpp>

namespace shadelab::fbx {
namespace {

/// A slider's value is a float, whose further digits are noise.
NewValue propertyNumber(double number) {
    constexpr int floatDigits = 7;
    return roundToDigits(number, floatDigits);
}

std::vector<NewValue> propertyNumbers(const glm::dvec3& color) {
    return {propertyNumber(color.r), propertyNumber(color.g), propertyNumber(color.b)};
}

} // namespace

PropertyWriter::PropertyWriter(const Document& document, const Record& object, RecordChanges& changes)
    : object_{object}, changes_{changes}, isVersion6_{document.isVersion6()}, old_{document.properties(object)},
      added_{.name = isVersion6_ ? "Properties60" : "Properties70"} {}

void PropertyWriter::set(std::string_view name, const PropertyType& type, double number) {
    if (old_.isOwn(name)) return update(name, number);
    add(name, type, {propertyNumber(number)});
}

void PropertyWriter::set(std::string_view name, const PropertyType& type, const glm::dvec3& color) {
    if (old_.isOwn(name)) return update(name, color);
    add(name, type, propertyNumbers(color));
}

void PropertyWriter::update(std::string_view name, double number) {
    if (!old_.isOwn(name)) return;
    const auto [record, first] = old_.own().at(name);
    const bool isColor = record->values.size() >= first + 3;
    change(name, std::vector(isColor ? 3 : 1, propertyNumber(number)));
}

void PropertyWriter::update(std::string_view name, const glm::dvec3& color) {
    change(name, propertyNumbers(color));
}

void PropertyWriter::updateText(std::string_view name, const std::string& text) {
    change(name, {text});
}

// If a property occurs twice, programs disagree on which one counts, so both are changed.
void PropertyWriter::change(std::string_view name, const std::vector<NewValue>& values) {
    if (!old_.isOwn(name)) return;
    const auto [known, first] = old_.own().at(name);
    for (const Record& table : object_.children) {
        for (const Record& property : table.children) {
            if (property.name != known->name || property.text() != name || property.values.size() <= first) continue;
            for (std::size_t i = 0; i < values.size(); ++i) changes_.setValue(property, first + i, values[i]);
        }
    }
}

void PropertyWriter::add(std::string_view name, const PropertyType& type, const std::vector<NewValue>& values) {
    NewRecord property{isVersion6_ ? "Property" : "P", {std::string{name}, std::string{type.name}}};
    if (!isVersion6_) property.values.emplace_back(std::string{type.label});
    property.values.emplace_back(std::string{type.flags});
    property.values.insert(property.values.end(), values.begin(), values.end());
    added_.children.push_back(std::move(property));
}

void PropertyWriter::finish() {
    if (const Record& table = object_[added_.name]) {
        for (const NewRecord& property : added_.children) changes_.addChild(table, property);
    } else if (!added_.children.empty()) {
        changes_.addChild(object_, added_);
    }
}

} // namespace shadelab::fbx
