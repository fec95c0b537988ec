#pragma once

// The table of settings. Each field reads and writes the value that it was made from, so it must not outlive it.

#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <map>
#include <set>

namespace shadelab {

Fields fieldsOf(RenderSettings& render);
Fields fieldsOf(LightModel& model);
Fields fieldsOf(Environment& environment);
Fields fieldsOf(TraceSettings& trace);
Fields fieldsOf(Camera& camera);
Fields fieldsOf(Light& light);
Fields fieldsOf(Material& material);
Fields fieldsOf(Object& object);
Fields fieldsOf(View& view);
Fields fieldsOf(Pane& pane);
Fields fieldsOf(Label& label);

/// The parameters of the scene's custom reflections.
Fields parameterFields(Scene& scene);

/// The scene's tables that occur once, by name and in the order of a scene file.
std::vector<std::pair<std::string, Fields>> singleTables(Scene& scene);

/// The fields that a key such as `light.0.cutoff` or `material.*.shininess` stands for.
Fields findFields(Scene& scene, std::string_view key);

/// `KEY=VALUE`, in its parts.
struct Setting {
    std::string_view key;
    std::string_view value;
};

Setting splitSetting(std::string_view assignment);

/// The type of a light that is given these keys: as written, or else a point or a spot if it has a position.
LightType lightTypeFor(const Light& light, const std::set<std::string, std::less<>>& givenKeys);

/// Applies settings one after another, so that a light which they add gets the type that the same keys give it in a
/// scene file, in whatever order they come.
class SettingSequence {
public:
    void apply(Scene& scene, std::string_view assignment);

private:
    std::map<std::size_t, std::set<std::string, std::less<>>> keysOfNewLights_;
};

/// One key of a value, as a scene file spells it.
template <class Table>
Value valueOf(Table table, std::string_view key) {
    return fieldNamed(fieldsOf(table), key).get();
}

/// What applies where an optional key is left out.
double roughnessOf(const Material& material);
double exponentOf(const Light& light);

} // namespace shadelab
