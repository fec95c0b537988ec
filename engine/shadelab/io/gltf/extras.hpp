#pragma once

// The scene keys that glTF has no fields for travel in `extras.shadelab` of a material or a light, under their own
// names. Editors such as Blender keep extras while the user changes the fields around them. So the extras also record,
// as `written_beside`, the glTF values of the time, and a key is ignored once the value that it belongs to has changed.

#include <shadelab/io/gltf/json.hpp>
#include <shadelab/scene/light.hpp>
#include <shadelab/scene/material.hpp>
#include <shadelab/scene/schema/field.hpp>

namespace shadelab::gltf {

/// A setting's value, with its numbers rounded to the precision of a float. An absent one is null.
Json jsonOf(const Value& value);

/// The value of `extras.shadelab` for a material as the scene stores it. `json` is the finished glTF material.
Json materialExtras(const Material& material, const Json& json);

/// The same for a light. `json` is the finished light of KHR_lights_punctual.
Json lightExtras(const Light& light, const Json& json);

/// Marks a primitive whose vertex colours were decoded from sRGB for glTF. The reader encodes them again, because a
/// gradient looks different if it is interpolated in linear space.
void markSrgbColors(Json& primitive);
bool hadSrgbColors(const Json& primitive);

/// These complete what was read from the other fields of `json`. A key that is malformed or out of date is ignored.
void applyExtras(const Json& json, Material& material);
void applyExtras(const Json& json, Light& light);

} // namespace shadelab::gltf
