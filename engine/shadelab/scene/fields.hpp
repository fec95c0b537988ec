#pragma once

// The table of settings. Each field reads and writes the value that it was made from, so it must not outlive it.

#include <shadelab/scene/field.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

Fields fieldsOf(RenderSettings& render);
Fields fieldsOf(LightModel& model);
Fields fieldsOf(Camera& camera);
Fields fieldsOf(Light& light);
Fields fieldsOf(Material& material);
Fields fieldsOf(Object& object);
Fields fieldsOf(View& view);
Fields fieldsOf(Pane& pane);

/// The parameters of the scene's custom reflections.
Fields parameterFields(Scene& scene);

/// The scene's tables that occur once, by name and in the order of a scene file.
std::vector<std::pair<std::string, Fields>> singleTables(Scene& scene);

/// One key of a value, as a scene file spells it.
template <class Table>
Value valueOf(Table table, std::string_view key) {
    return fieldNamed(fieldsOf(table), key).get();
}

/// What applies where an optional key is left out.
double roughnessOf(const Material& material);
double exponentOf(const Light& light);

} // namespace shadelab
