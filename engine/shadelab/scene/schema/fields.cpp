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
                          "The reflection model (BRDF): a built-in one, or your own from a .glsl or .brdf file.");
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
               "Where the lighting is evaluated: nowhere, per polygon, per vertex, per pixel, by path tracing, or in "
               "your own shader program."),
        reflectionField(render),
        field(Integer, "samples", render.samples, "MSAA samples in each pixel. 1 turns anti-aliasing off.", {1, 64},
              {1, 16}),
        field(Color, "background", render.background, "The colour behind everything, as it appears on screen.",
              unitRange),
        field(Flag, "srgb", render.srgb, "Light in linear space: decode textures from sRGB, and encode the result."),
        field(Flag, "shadows", render.shadows, "Every light casts shadows."),
        field(Flag, "ground", render.ground,
              "A floor under the objects. Over a visible environment it shows only their shadows."),
        choice("flat", render.flat, {"center", "average", "last-vertex"},
               "Where flat shading evaluates the lighting: at the polygon's centre, as the average of its vertices, or "
               "at each triangle's last vertex, as GL_FLAT does."),
        choice("interpolation", render.interpolation, {"perspective", "screen"},
               "How values are interpolated across a triangle. Screen space is a classic mistake, because it is not "
               "perspective-correct."),
        field(Flag, "renormalize", render.renormalize,
              "Normalise the interpolated normal again. Leaving it out is a classic mistake that dims highlights."),
        choice("normal_matrix", render.normalMatrix, {"inverse-transpose", "model-view"},
               "The matrix that transforms normals. Model-view is a classic mistake, because it is wrong under "
               "non-uniform scaling."),
        field(Flag, "occlusion", render.occlusion,
              "Screen-space ambient occlusion (SSAO), which darkens ambient and environment light."),
        field(Real, "occlusion_radius", render.occlusionRadius,
              "The distance within which a surface occludes. The default fits the scene.", positive),
        field(Real, "exposure", render.exposure, "In stops. Each one doubles the radiance before tone mapping.",
              {-30, 30}, {-5, 5}),
        choice("tone_map", render.toneMap, {"clamp", "neutral", "aces"},
               "How values above white are mapped: clamped, or compressed by Khronos PBR Neutral or ACES."),
        field(Flag, "transparent", render.transparent, "The background gets alpha 0 in a saved picture."),
        field(File, "vertex_shader", render.vertexShader, "The vertex shader that the shading 'program' draws with."),
        field(File, "fragment_shader", render.fragmentShader,
              "The fragment shader that the shading 'program' draws with."),
        choice("light_space", render.lightSpace, {"auto", "world", "eye"},
               "The space in which your shader program is given its lights. Auto follows how it uses them."),
    };
}

Fields fieldsOf(Environment& environment) {
    Field map =
        field(File, "map", environment.map,
              "The environment map that lights the scene: none, white, studio, sky, or an equirectangular image.");
    map.store = [&environment](const Value& value) {
        const auto& name = std::get<std::string>(value);
        environment.map = name.empty() ? "none" : isSkyFile(lowerCase(name)) ? name : lowerCase(name);
    };
    return {
        map,
        field(Color, "intensity", environment.intensity, "Multiplies its radiance.", {0, 1e6}, {0, 4}),
        field(Real, "rotate", environment.rotate,
              "The map's rotation about +Y in degrees, in the same direction as an object's.", {}, {-180, 180}),
        field(Flag, "visible", environment.visible, "Show it in place of the background."),
    };
}

Fields fieldsOf(TraceSettings& trace) {
    return {
        field(Integer, "samples", trace.samples, "Paths through each pixel. Four times as many halve the noise.",
              {1, 65536}, {1, 4096, true}),
        field(Integer, "bounces", trace.bounces,
              "The maximum number of bounces of indirect light. 0 gives direct light only.", {0, 256}, {0, 16}),
        field(Integer, "seed", trace.seed, "The same seed gives the same noise.", {0, 2147483647}, {0, 100}),
    };
}

Fields fieldsOf(LightModel& model) {
    return {
        field(Color, "ambient", model.ambient,
              "The global ambient light, which reaches every surface equally. It is multiplied by ka.", anyColor),
        field(Flag, "local_viewer", model.localViewer,
              "Highlights are computed for the camera's position. If this is off, the viewer is at infinity."),
        field(Flag, "two_sided", model.twoSided,
              "Back faces are lit with the normal reversed. If this is off, they show the front face's colour."),
    };
}

Fields fieldsOf(Camera& camera) {
    return {
        field(Vector, "position", camera.position, "The camera's position. The default frames the scene."),
        field(Vector, "target", camera.target,
              "The point that the camera looks at. The default is the scene's centre."),
        field(Vector, "up", camera.up, "The direction that is up in the picture."),
        choice("projection", camera.projection, {"perspective", "orthographic"},
               "A perspective projection makes distant things smaller, and an orthographic one does not."),
        field(Real, "fov", camera.fov, "The vertical field of view in perspective, in degrees.", {0.01, 179}, {5, 120}),
        field(Real, "height", camera.height, "The height of an orthographic view. The default frames the scene.",
              positive),
        field(Real, "near", camera.nearPlane, "The distance of the near clipping plane. The default fits the scene."),
        field(Real, "far", camera.farPlane, "The distance of the far clipping plane. The default fits the scene.",
              positive),
        field(Real, "min_aspect", camera.minAspect,
              "In a picture narrower than this width over height, the view grows taller instead of losing its sides.",
              {0.01, 100}, {0.5, 3}),
    };
}

Fields fieldsOf(Light& light) {
    return {
        field(Text, "name", light.name, "What the window calls the light."),
        choice("type", light.type, {"directional", "point", "spot"},
               "A directional light has parallel rays, a point light shines in all directions, and a spot shines in a "
               "cone."),
        field(Flag, "enabled", light.enabled, "Whether the light is on."),
        choice("space", light.space, {"world", "camera", "model"},
               "What the light is fixed to: the world, the camera, or the first object."),
        field(Vector, "position", light.position, "Where a point or spot light is."),
        field(Vector, "direction", light.direction,
              "The direction in which the light of a directional light or a spot travels."),
        field(Color, "ambient", light.ambient,
              "Its colour in the ambient term, which does not depend on the surface's normal.", anyColor),
        field(Color, "diffuse", light.diffuse, "Its colour in the diffuse term.", anyColor),
        field(Color, "specular", light.specular, "Its colour in highlights.", anyColor),
        field(Vector, "attenuation", light.attenuation,
              "Constant, linear and quadratic: at distance d the light is divided by c0 + c1 d + c2 d².", notNegative),
        field(Real, "cutoff", light.cutoff, "The angle from a spot's axis to the edge of its cone, in degrees.",
              {0, 90}, {0, 90}),
        field(Real, "exponent", light.exponent,
              "How quickly a spot falls off away from its axis. The default is 0, or 1 if it has an inner cutoff.",
              {0, 1e5}, {0, 128, true}),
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
        field(Real, "opacity", material.opacity, "1 is opaque. Lower values are alpha blended, with no refraction.",
              unitRange),
        choice("vertex_color", material.vertexColor,
               {"none", "ambient", "diffuse", "ambient_and_diffuse", "specular", "emission", "multiply"},
               "Which colours a mesh's own vertex colours replace. Multiply keeps ka and kd, and multiplies them."),
        field(Text, "back", material.back, "The material of back faces. By default they use this one."),
        field(Real, "roughness", material.roughness,
              "The roughness m, or alpha, of the microfacet models. The default is sqrt(2 / (shininess + 2)).", {0, 10},
              {0.02, 1}),
        field(Real, "transmission", material.transmission,
              "The fraction of the surface that is glass, which refracts what is behind it.", unitRange),
        field(Real, "ior", material.ior,
              "The index of refraction, of glass and under ggx: 1.33 for water, 1.52 for window glass.", {1, 10},
              {1, 2.5}),
        field(Color, "absorption", material.absorption,
              "The absorption coefficient of glass for red, green and blue, per unit of distance.", {0, 1e9}),
        field(Real, "frost", material.frost, "How much glass blurs what is behind it.", unitRange),
        field(Flag, "thin", material.thin, "The glass is thin-walled, so it neither refracts nor absorbs."),
        field(Flag, "tinted", material.tinted, "kd colours what is seen through its glass."),
        field(Flag, "unlit", material.unlit, "Show kd times its map, whatever the shading and the lights."),
        field(Flag, "one_sided", material.oneSided, "Cull back faces, unless they have a material of their own."),
        field(File, "diffuse_map", material.maps.diffuse.file, "An image that multiplies ka and kd."),
        field(File, "specular_map", material.maps.specular.file, "An image that multiplies ks."),
        field(File, "emissive_map", material.maps.emissive.file, "An image that multiplies ke."),
        field(File, "opacity_map", material.maps.opacity.file,
              "An image whose alpha multiplies the opacity. If it has no alpha, its grey level is used."),
        field(File, "normal_map", material.maps.normal.file,
              "A normal map or a height map. It needs per-pixel shading."),
        field(Real, "metallic", material.metallic,
              "For ggx. 1 is a metal, which has no diffuse term and takes its specular colour from kd.", unitRange),
        field(Color, "subsurface", material.subsurface,
              "For traced: the mean free path of subsurface scattering, for red, green and blue.", {0, 1e9}),
        field(File, "roughness_map", material.maps.roughness.file,
              "An image whose green channel, squared, multiplies the roughness."),
        field(File, "metallic_map", material.maps.metallic.file, "An image whose blue channel multiplies metallic."),
        field(File, "occlusion_map", material.maps.occlusion.file,
              "An image whose red channel multiplies the ambient and the environment light."),
    };
}

Fields fieldsOf(Object& object) {
    return {
        field(File, "file", object.file, "A model file, relative to the scene."),
        choice("shape", object.shape, {"sphere", "cube", "plane", "cylinder", "cone", "torus", "knot", "blobs"},
               "A built-in shape, in place of a file."),
        field(Integer, "segments", object.segments,
              "How finely a shape is tessellated. The default is 48, or 1 for a cube or a plane.",
              {1, limits::segments}, {1, 128, true}),
        field(Text, "material", object.material, "A material that replaces the model's own."),
        field(Text, "variant", object.variant, "One of a glTF model's material variants, by its name."),
        field(Vector, "scale", object.scale,
              "The scale, which is applied first. A negative factor mirrors; one number scales evenly."),
        field(Vector, "rotate", object.rotate, "The rotation, in degrees about the fixed X, Y and Z axes in turn."),
        field(Vector, "translate", object.translate, "The translation, which is applied last."),
        choice("up", object.up, {"+X", "-X", "+Y", "-Y", "+Z", "-Z"},
               "The model's up axis, unless its file specifies one."),
        choice("normals", object.normals.source, normalSourceNames(),
               "Where the normals come from. Auto uses the first that exists of the file's normals, its smoothing "
               "groups and the crease angle."),
        field(Real, "crease_angle", object.normals.creaseAngle, "Edges flatter than this are smoothed, in degrees.",
              {0, 180}, {0, 180}),
        choice("weighting", object.normals.weighting, {"angle", "area", "uniform"},
               "How faces are weighted in a vertex normal: by their angle at the vertex, by their area, or equally."),
        field(Text, "clip", object.clip, "One of the model's animations, by its name. The default is the first."),
        field(Real, "time", object.time,
              "Seconds on the file's own timeline. By default the model has the pose that its file stores.", {},
              {0, 2}),
        field(Flag, "visible", object.visible, "Whether the object is drawn."),
        choice("importer", object.importer, {"auto", "assimp"},
               "Choose assimp to see the file as an engine that uses Assimp would import it."),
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
        field(Text, "variable", view.variable, "Draw the last value of this variable of the shader as the colour."),
        field(Text, "chapter", view.chapter, "The chapter of a course that this lesson belongs to."),
        field(Text, "equation", view.equation, "An equation, shown beside the note."),
        field(Text, "code", view.code, "A few lines of GLSL, shown beside the note."),
        field(Text, "exercise", view.exercise, "A thing to try, shown under the note."),
        field(Flag, "frame_times", view.frameTimes,
              "Show how long each pane took to draw. By default they show unless the scene has a title or a note."),
        field(Flag, "orbit", view.orbit, "The lights orbit as soon as the window opens the scene."),
    };
}

Fields fieldsOf(Pane& pane) {
    return {
        field(Text, "label", pane.label, "The pane's caption. The default is its mode."),
        field(Text, "mode", pane.mode, "Its shading and reflection, as --mode takes them. The default is the scene's."),
        choice("normals", pane.normals, normalSourceNames(),
               "Its source of normals. The default is each object's own."),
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

Field inputField(Scene& scene, const std::string& name) {
    const auto get = [&scene, name]() -> Value {
        const auto found = scene.inputs.find(name);
        if (found == scene.inputs.end()) return {};
        if (const auto* source = std::get_if<std::string>(&found->second)) return *source;
        const auto& numbers = std::get<std::vector<double>>(found->second);
        return numbers.size() == 1 ? Value{numbers[0]} : Value{numbers};
    };
    const auto store = [&scene, name](const Value& value) {
        scene.inputs.erase(name);
        if (const auto* source = std::get_if<std::string>(&value)) scene.inputs.emplace(name, *source);
        if (const auto* numbers = std::get_if<std::vector<double>>(&value)) scene.inputs.emplace(name, *numbers);
    };
    return {.name = name,
            .help = "What feeds this input of your shader program: a source, or a value. The default is a guess.",
            .kind = Input,
            .optional = true,
            .get = get,
            .store = store};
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
