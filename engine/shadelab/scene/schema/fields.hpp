#pragma once

// The table of settings. A field holds a reference to the struct that it was made from, and must not outlive it.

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

/// The key `input.NAME`. Any name is accepted, since the shader may change after the scene is saved.
Field inputField(Scene& scene, const std::string& name);

/// The tables that a scene has exactly one of, such as `render`, with their names and in the order of a scene file.
std::vector<std::pair<std::string, Fields>> singleTables(Scene& scene);

/// The fields that match a key such as `light.0.cutoff` or `material.*.shininess`.
Fields findFields(Scene& scene, std::string_view key);

/// The two sides of `KEY=VALUE`.
struct Setting {
    std::string_view key;
    std::string_view value;
};

Setting splitSetting(std::string_view assignment);

/// Infers a light's type from the keys that the user gave. A light with a `position` but no `type` is a spot light if
/// it also has a `direction` or a `cutoff`, and otherwise a point light. Any other light keeps its type.
LightType lightTypeFor(const Light& light, const std::set<std::string, std::less<>>& givenKeys);

/// Applies a series of settings, and remembers which keys each newly added light has been given. The light then gets
/// the same type as it would from those keys in a scene file, whatever their order.
class SettingSequence {
public:
    void apply(Scene& scene, std::string_view assignment);

private:
    std::map<std::size_t, std::set<std::string, std::less<>>> keysOfNewLights_;
};

/// The value of one key of a table, in the form that a scene file uses. For example, an enumerator becomes its name.
template <class Table>
Value valueOf(Table table, std::string_view key) {
    return fieldNamed(fieldsOf(table), key).get();
}

/// The effective values of two optional keys: the given value, or the default if there is none.
double roughnessOf(const Material& material);
double exponentOf(const Light& light);

} // namespace shadelab
