#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/member_field.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

using member_field::choice;
using member_field::field;
using member_field::Names;
using member_field::pack;
using member_field::unpack;

constexpr Range unitRange{0, 1};
constexpr Range notNegative{.min = 0};
constexpr Range positive{.min = 1e-12};
constexpr Range anyColor{-1e6, 1e6}; // OpenGL does not clamp these colours, and ported scenes rely on that

template <class Row>
Names namesOfRows(std::span<const Row> table) {
    Names names;
    for (const Row& row : table) names.emplace_back(row.name);
    return names;
}

Field reflectionField(RenderSettings& render) {
    const Names names = namesOfRows(reflectionModels());
    Field result = choice("reflection", render.reflection, names,
                          "What is computed: a built-in model, or a .glsl or .brdf file with your own.");
    std::erase(result.choices, ""); // a custom reflection is named by its file
    result.takesReflectionFile = true;
    result.get = [&render, names] {
        return render.reflection == Reflection::Custom ? pack(render.reflectionFile, {})
                                                       : pack(render.reflection, names);
    };
    result.store = [&render, names](const Value& value) {
        const bool isFile = isReflectionFile(std::get<std::string>(value));
        unpack(render.reflection, isFile ? Value{std::string{}} : value, names);
        render.reflectionFile = isFile ? std::get<std::string>(value) : "";
    };
    return result;
}

Names normalSourceNames() {
    return {"auto", "file", "groups", "angle", "smooth", "faceted"};
}

using enum FieldKind;

Field parameterField(Scene& scene, const ReflectionParameter& parameter) {
    const auto get = [&scene, parameter] {
        const auto found = scene.parameters.find(parameter.name);
        const glm::dvec3 value = found == scene.parameters.end() ? parameter.initial : found->second;
        if (parameter.kind == Flag) return Value{value.x != 0};
        return parameter.kind == Color ? pack(value, {}) : Value{value.x};
    };
    const auto store = [&scene, parameter](const Value& value) {
        glm::dvec3& stored = scene.parameters[parameter.name];
        if (parameter.kind == Color) {
            unpack(stored, value, {});
            return;
        }
        stored = glm::dvec3{parameter.kind == Flag ? double(std::get<bool>(value)) : std::get<double>(value)};
    };
    return {.name = parameter.name,
            .help = parameter.help,
            .kind = parameter.kind,
            .slider = {parameter.min, parameter.max},
            .get = get,
            .store = store};
}

} // namespace

Fields fieldsOf(RenderSettings& render) {
    return {
        field(Size, "resolution", render.resolution, "The picture's width and height in pixels.",
              {1, limits::imageSide}),
        choice("shading", render.shading, namesOfRows(shadingMethods()),
               "Where light is computed: never, once a polygon, at each vertex, at each pixel, or along paths through "
               "the scene."),
        reflectionField(render),
        field(Integer, "samples", render.samples, "MSAA samples in each pixel. 1 turns anti-aliasing off.", {1, 64},
              {1, 16}),
        field(Color, "background", render.background, "The colour behind everything, as it appears on screen.",
              unitRange),
        field(Flag, "srgb", render.srgb, "Light in linear space: decode textures from sRGB, and encode the result."),
        field(Flag, "shadows", render.shadows, "Every light casts shadows."),
        field(Flag, "ground", render.ground, "A floor under the objects, to catch their shadows."),
        choice("flat", render.flat, {"center", "average", "last-vertex"},
               "Where flat shading lights a polygon: at its middle, at all its corners, or at each triangle's last, as "
               "GL_FLAT does."),
        choice("interpolation", render.interpolation, {"perspective", "screen"},
               "How values vary across a triangle. Screen is the classic mistake: it ignores depth."),
        field(Flag, "renormalize", render.renormalize,
              "Normalise the interpolated normal again. Leaving it out is a classic mistake that dims highlights."),
        choice("normal_matrix", render.normalMatrix, {"inverse-transpose", "model-view"},
               "What transforms normals. Model-view is the classic mistake: it is wrong under uneven scale."),
        field(Flag, "occlusion", render.occlusion,
              "Screen-space ambient occlusion (SSAO), which darkens ambient and environment light."),
        field(Real, "occlusion_radius", render.occlusionRadius,
              "How far away a surface still occludes. Left out, it fits the scene.", positive),
        field(Real, "exposure", render.exposure, "In stops. Each one doubles the radiance before tone mapping.",
              {-30, 30}, {-5, 5}),
        choice("tone_map", render.toneMap, {"clamp", "neutral", "aces"},
               "How values above white are mapped: clamped, or compressed by Khronos PBR Neutral or ACES."),
        field(Flag, "transparent", render.transparent, "The background gets alpha 0 in a saved picture."),
    };
}

Fields fieldsOf(Environment& environment) {
    Field map = field(File, "map", environment.map,
                      "A sky to light the scene: none, white, studio, sky, or an equirectangular image.");
    map.store = [&environment](const Value& value) {
        const auto& name = std::get<std::string>(value);
        environment.map = name.empty() ? "none" : isSkyFile(lowerCase(name)) ? name : lowerCase(name);
    };
    return {
        map,
        field(Color, "intensity", environment.intensity, "Multiplies its radiance.", {0, 1e6}, {0, 4}),
        field(Real, "rotate", environment.rotate, "Degrees about +Y, as an object turns.", {}, {-180, 180}),
        field(Flag, "visible", environment.visible, "Show it in place of the background."),
    };
}

Fields fieldsOf(TraceSettings& trace) {
    return {
        field(Integer, "samples", trace.samples, "Paths through each pixel. Four times as many halve the noise.",
              {1, 65536}, {1, 4096, true}),
        field(Integer, "bounces", trace.bounces, "The most bounces of indirect light. 0 gives direct light only.",
              {0, 256}, {0, 16}),
        field(Integer, "seed", trace.seed, "The same seed gives the same noise.", {0, 2147483647}, {0, 100}),
    };
}

Fields fieldsOf(LightModel& model) {
    return {
        field(Color, "ambient", model.ambient, "Light that reaches every surface alike; it is multiplied by ka.",
              anyColor),
        field(Flag, "local_viewer", model.localViewer,
              "Highlights are seen from the camera's position. Off: from infinitely far away."),
        field(Flag, "two_sided", model.twoSided,
              "Light back faces with the normal reversed. Off: they show the front's colour."),
    };
}

Fields fieldsOf(Camera& camera) {
    return {
        field(Vector, "position", camera.position, "Where the camera is. Left out, it frames the scene."),
        field(Vector, "target", camera.target, "What it looks at. Left out, the scene's middle."),
        field(Vector, "up", camera.up, "The direction that is up in the picture."),
        choice("projection", camera.projection, {"perspective", "orthographic"},
               "Whether things shrink with distance."),
        field(Real, "fov", camera.fov, "The vertical field of view in perspective, in degrees.", {0.01, 179}, {5, 120}),
        field(Real, "height", camera.height, "The height of an orthographic view. Left out, it frames the scene.",
              positive),
        field(Real, "near", camera.nearPlane, "Nothing nearer is drawn. Left out, it fits the scene."),
        field(Real, "far", camera.farPlane, "Nothing further is drawn. Left out, it fits the scene.", positive),
    };
}

Fields fieldsOf(Light& light) {
    return {
        choice("type", light.type, {"directional", "point", "spot"},
               "Parallel rays like the sun's, a bare bulb, or a cone."),
        field(Flag, "enabled", light.enabled, "Whether the light is on."),
        choice("space", light.space, {"world", "camera", "model"},
               "What the light is fixed to: the world, the camera, or the first object."),
        field(Vector, "position", light.position, "Where a point or spot light is."),
        field(Vector, "direction", light.direction, "The way that a directional or spot light travels."),
        field(Color, "ambient", light.ambient, "What it adds to every surface in its reach, whichever way that faces.",
              anyColor),
        field(Color, "diffuse", light.diffuse, "Its colour in the diffuse term.", anyColor),
        field(Color, "specular", light.specular, "Its colour in highlights.", anyColor),
        field(Vector, "attenuation", light.attenuation,
              "Constant, linear and quadratic: at distance d the light is divided by c0 + c1 d + c2 d².", notNegative),
        field(Real, "cutoff", light.cutoff, "The angle from a spot's axis to the edge of its cone, in degrees.",
              {0, 90}, {0, 90}),
        field(Real, "exponent", light.exponent,
              "How quickly a spot fades away from its axis. Left out, 0; or 1 with an inner cutoff.", {0, 1e5},
              {0, 128, true}),
        field(Real, "inner_cutoff", light.innerCutoff,
              "Direct3D's inner cone, in degrees: full light within it, fading to none at the cutoff.", {0, 90},
              {0, 90}),
        field(Real, "range", light.range, "Direct3D's range: no light beyond this distance.", notNegative,
              {0.01, 1000, true}),
        field(Flag, "smooth_range", light.smoothRange,
              "glTF's range: the light fades out towards it, by 1 - (d / range)^4."),
        field(Real, "intensity", light.intensity, "Multiplies the light's three colours.", {0, 1e6}, {0, 4}),
    };
}

Fields fieldsOf(Material& material) {
    return {
        field(Color, "ka", material.ka, "Ambient: the fraction of ambient light that it reflects.", anyColor),
        field(Color, "kd", material.kd, "Diffuse: the colour that it scatters in all directions.", anyColor),
        field(Color, "ks", material.ks, "Specular: the colour of its highlights.", anyColor),
        field(Color, "ke", material.ke, "Emission: the colour that it has with no light at all.", anyColor),
        field(Real, "shininess", material.shininess, "The highlight's exponent: higher is smaller and sharper.",
              {0, 1e6}, {0, 2000, true}),
        field(Real, "opacity", material.opacity, "1 is solid; less lets what is behind show through, unbent.",
              unitRange),
        choice("vertex_color", material.vertexColor,
               {"none", "ambient", "diffuse", "ambient_and_diffuse", "specular", "emission", "multiply"},
               "Which colours a mesh's own vertex colours replace. Multiply keeps ka and kd, and multiplies them."),
        field(Text, "back", material.back, "The material of back faces. Left out, this one."),
        field(Real, "roughness", material.roughness,
              "The roughness (alpha) of the microfacet models. Left out, sqrt(2 / (shininess + 2)).", {0, 10},
              {0.02, 1}),
        field(Real, "transmission", material.transmission, "How much of it is glass, which bends what is behind it.",
              unitRange),
        field(Real, "ior", material.ior,
              "The index of refraction, of glass and under ggx: 1.33 for water, 1.52 for window glass.", {1, 10},
              {1, 2.5}),
        field(Color, "absorption", material.absorption,
              "What glass absorbs of red, green and blue in a unit of distance.", {0, 1e9}),
        field(Real, "frost", material.frost, "How much glass blurs what is behind it.", unitRange),
        field(Flag, "thin", material.thin, "Its glass is a wall with no thickness, which neither bends nor absorbs."),
        field(Flag, "tinted", material.tinted, "kd colours what is seen through its glass."),
        field(Flag, "unlit", material.unlit, "Show kd times its map, whatever the shading and the lights."),
        field(Flag, "one_sided", material.oneSided, "Leave back faces out, unless they have a material of their own."),
        field(File, "diffuse_map", material.maps.diffuse.file, "An image that multiplies ka and kd."),
        field(File, "specular_map", material.maps.specular.file, "An image that multiplies ks."),
        field(File, "emissive_map", material.maps.emissive.file, "An image that multiplies ke."),
        field(File, "opacity_map", material.maps.opacity.file,
              "An image whose alpha, or else grey, multiplies the opacity."),
        field(File, "normal_map", material.maps.normal.file, "An image of normals or of heights, for Phong shading."),
        field(Real, "metallic", material.metallic,
              "For ggx: 1 is a metal, which scatters nothing and mirrors in the colour of kd.", unitRange),
        field(Color, "subsurface", material.subsurface,
              "For traced: the mean free path of subsurface scattering, for red, green and blue.", {0, 1e9}),
        field(File, "roughness_map", material.maps.roughness.file,
              "An image whose green, squared, multiplies the roughness."),
        field(File, "metallic_map", material.maps.metallic.file, "An image whose blue multiplies metallic."),
        field(File, "occlusion_map", material.maps.occlusion.file,
              "An image whose red multiplies ambient light and the environment's."),
    };
}

Fields fieldsOf(Object& object) {
    return {
        field(File, "file", object.file, "A model file, relative to the scene."),
        choice("shape", object.shape, {"sphere", "cube", "plane", "cylinder", "cone", "torus", "knot", "blobs"},
               "A built-in shape, in place of a file."),
        field(Integer, "segments", object.segments,
              "How finely a shape is divided. Left out, 48; or 1 for a cube or a plane.", {1, limits::segments},
              {1, 128, true}),
        field(Text, "material", object.material, "A material that replaces the model's own."),
        field(Text, "variant", object.variant, "One of a glTF model's material variants, by its name."),
        field(Vector, "scale", object.scale,
              "The scale, which is applied first. A negative factor mirrors; one number scales evenly."),
        field(Vector, "rotate", object.rotate, "The rotation, in degrees about the fixed X, Y and Z axes in turn."),
        field(Vector, "translate", object.translate, "The translation, which is applied last."),
        choice("up", object.up, {"+X", "-X", "+Y", "-Y", "+Z", "-Z"},
               "The model's up axis, where its file names none."),
        choice("normals", object.normals.source, normalSourceNames(),
               "Where normals come from. Auto takes the file's, else its smoothing groups, else the crease angle."),
        field(Real, "crease_angle", object.normals.creaseAngle, "Edges flatter than this are smoothed, in degrees.",
              {0, 180}, {0, 180}),
        choice("weighting", object.normals.weighting, {"angle", "area", "uniform"},
               "How much each face counts in a vertex's normal: by its angle there, by its area, or alike."),
        field(Text, "clip", object.clip, "One of the model's animations, by its name. Left out, the first."),
        field(Real, "time", object.time,
              "Seconds on the file's own timeline. Left out, the model has the pose that its file stores.", {}, {0, 2}),
        field(Flag, "visible", object.visible, "Whether the object is drawn."),
        choice("importer", object.importer, {"auto", "assimp"},
               "Assimp shows what an engine that is built on it will get of the file."),
    };
}

Fields fieldsOf(View& view) {
    return {
        choice("layout", view.layout, {"single", "two", "four", "wipe", "difference"},
               "How the window shows the panes."),
        choice("term", view.term, {"all", "ambient", "diffuse", "specular", "emission"},
               "Show one term of the equation alone."),
        field(Integer, "light", view.light, "Show one light alone, counted from 0.", {0, maxLights - 1},
              {0, maxLights - 1}),
        field(Flag, "edges", view.edges, "Draw the polygons' edges."),
        field(Flag, "hard_edges", view.hardEdges, "Draw the edges across which normals jump."),
        field(Flag, "vertices", view.vertices, "Mark the vertices of a coarse mesh, in the window."),
        field(Flag, "normals", view.normals, "Draw each vertex's normal."),
        field(Flag, "groups", view.groups, "Give each smoothing group a colour."),
        field(Flag, "flip", view.flip, "Map a difference by FLIP, a perceptual error metric."),
        field(Flag, "grid", view.grid, "Draw a grid on the ground."),
        field(Flag, "lights", view.lights, "Show the lights in the window, where they can be dragged."),
        choice("plot", view.plot, {"none", "lobe", "falloff", "scanline"},
               "Plot the material's reflection, the light's falloff, or the brightness along a line of the picture."),
        field(Text, "title", view.title, "A heading over the picture in the window."),
        field(Text, "note", view.note, "What to look for, shown under the title."),
        field(Text, "slider", view.slider, "The key of a setting to offer beside the note."),
    };
}

Fields fieldsOf(Pane& pane) {
    return {
        field(Text, "label", pane.label, "The pane's caption. Left out, its mode."),
        field(Text, "mode", pane.mode, "Its shading and reflection, as --mode takes them. Left out, the scene's."),
        choice("normals", pane.normals, normalSourceNames(), "Its source of normals. Left out, each object's own."),
        field(Flag, "match_exponent", pane.matchExponent,
              "Raise each shininess so that a Blinn-Phong highlight is as wide as Phong's, for a fair comparison."),
        field(Texts, "set", pane.set, "Further changes, as --set takes them."),
    };
}

Fields fieldsOf(Label& label) {
    return {
        field(Text, "text", label.text, "What it says."),
        field(Vector, "position", label.position, "Where its middle is, in the world."),
        field(Integer, "pane", label.pane, "The one pane that shows it, counted from 0.", {0, 3}, {0, 3}),
    };
}

// Custom reflections that declare a parameter of the same name share its value. The parameter is a colour if any of
// them declares it as one. Until it is set, it shows the default of the reflection in use.
Fields parameterFields(Scene& scene) {
    std::vector<ReflectionParameter> merged;
    for (const auto& [file, reflection] : scene.reflections) {
        for (const ReflectionParameter& parameter : reflection->parameters) {
            const auto existing = std::ranges::find(merged, parameter.name, &ReflectionParameter::name);
            if (existing == merged.end()) {
                merged.push_back(parameter);
                continue;
            }
            const FieldKind kind = existing->kind == Real && parameter.kind == Color ? Color : existing->kind;
            if (file == scene.render.reflectionFile) *existing = parameter;
            existing->kind = kind;
        }
    }
    Fields fields;
    for (const ReflectionParameter& parameter : merged) fields.push_back(parameterField(scene, parameter));
    return fields;
}

std::vector<std::pair<std::string, Fields>> singleTables(Scene& scene) {
    return {{"render", fieldsOf(scene.render)},
            {"reflection", parameterFields(scene)},
            {"light_model", fieldsOf(scene.lightModel)},
            {"environment", fieldsOf(scene.environment)},
            {"trace", fieldsOf(scene.trace)},
            {"camera", fieldsOf(scene.camera)},
            {"view", fieldsOf(scene.view)}};
}

double roughnessOf(const Material& material) {
    return material.roughness.value_or(std::sqrt(2 / (material.shininess + 2)));
}

double exponentOf(const Light& light) {
    return light.exponent.value_or(light.innerCutoff ? 1 : 0);
}

} // namespace shadelab
