#include "cli/commands.hpp"
#include "cli/json.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/program/program_warnings.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/image_names.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/ranges.h>

namespace shadelab::cli {
namespace {

Json boundsJson(const Bounds& bounds) {
    return bounds.empty() ? Json(nullptr) : Json{{"min", toJson(bounds.min)}, {"max", toJson(bounds.max)}};
}

Json materialJson(const std::string& name, const Material& material) {
    Json maps = Json::object();
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        if (const auto& texture = (material.maps.*mapRoles.at(role)).texture)
            maps[mapRoleNames.at(role)] = imageNameInJson(texture->name);
    }
    return {{"name", name},
            {"ka", toJson(material.ka)},
            {"kd", toJson(material.kd)},
            {"ks", toJson(material.ks)},
            {"ke", toJson(material.ke)},
            {"shininess", material.shininess},
            {"opacity", material.opacity},
            {"maps", maps}};
}

Json clipsJson(const Model& model) {
    Json clips = Json::array();
    for (const Clip& clip : clipsOf(model))
        clips.push_back({{"name", clip.name}, {"start", clip.start}, {"end", clip.end}});
    return clips;
}

/// `source` is the name of a source, or null. An input with none has a `value` instead.
Json inputsJson(const program::Bindings& bindings) {
    Json inputs = Json::array();
    for (const program::Binding& binding : bindings.inputs) {
        inputs.push_back({{"name", binding.input->name},
                          {"type", spell(binding.input->type)},
                          {"source", binding.source ? Json(binding.source->name()) : Json(nullptr)},
                          {"value", binding.source ? Json(nullptr) : Json(binding.value)}});
    }
    return inputs;
}

Json describe(const Scene& scene) {
    Json objects = Json::array();
    ObjectSummary all;
    for (const Object& object : scene.objects) {
        const ObjectSummary one = summarize(object);
        objects.push_back({{"name", one.name},
                           {"parts", one.parts},
                           {"vertices", one.vertices},
                           {"faces", one.faces},
                           {"triangles", one.triangles},
                           {"smoothing_groups", one.smoothingGroups},
                           {"normals", one.normals},
                           {"bounds", boundsJson(one.bounds)},
                           {"file_lights", object.model->lights.size()},
                           {"file_camera", object.model->camera.has_value()},
                           {"clips", clipsJson(*object.model)},
                           {"variants", object.model->variants}});
        if (!object.visible) continue;
        all.vertices += one.vertices;
        all.faces += one.faces;
        all.triangles += one.triangles;
        all.bounds.add(one.bounds, glm::dmat4{1});
    }
    Json materials = Json::array();
    for (const auto& [name, material] : scene.materials)
        materials.push_back(materialJson(name, drawnMaterial(scene, material)));
    std::vector<std::string> warnings = warningsOf(scene);
    program::Bindings bindings;
    if (drawsProgram(scene.render)) {
        const ShaderProgram& source = *program::programOf(scene);
        bindings = program::bindInputs(source, scene);
        std::ranges::move(program::warningsOf(source, bindings, scene), std::back_inserter(warnings));
    }
    std::ranges::transform(warnings, warnings.begin(), withZipNames);
    return {{"vertices", all.vertices},      {"faces", all.faces},
            {"triangles", all.triangles},    {"bounds", boundsJson(all.bounds)},
            {"lights", scene.lights.size()}, {"objects", objects},
            {"materials", materials},        {"repairs", modelNotes(scene, &Model::repairs)},
            {"warnings", warnings},          {"problems", diagnose(scene)},
            {"inputs", inputsJson(bindings)}};
}

std::string numbers(const Json& array, int digits = 3) {
    return fmt::format("{:.{}g}", fmt::join(array.get<std::vector<double>>(), " "), digits);
}

void printObject(const Json& object) {
    const auto count = [&](const char* key) { return object[key].get<std::size_t>(); };
    fmt::print("{}\n  {} vertices, {}, {}, {}\n", excerpt(object["name"].get<std::string>()), count("vertices"),
               counted(count("faces"), "face"), counted(count("triangles"), "triangle"),
               counted(count("parts"), "part"));
    if (!object["bounds"].is_null())
        fmt::print("  bounds: {} to {}\n", numbers(object["bounds"]["min"], 7), numbers(object["bounds"]["max"], 7));
    fmt::print("  smoothing groups: {}\n", count("smoothing_groups"));
    for (const auto& [source, faces] : object["normals"].items())
        fmt::print("  normals: {}, on {}\n", source, counted(faces.get<std::size_t>(), "face"));
    for (const Json& clip : object["clips"]) {
        fmt::print("  clip '{}', from {:g} to {:g} s\n", excerpt(clip["name"].get<std::string>()),
                   clip["start"].get<double>(), clip["end"].get<double>());
    }
    for (const Json& variant : object["variants"]) fmt::print("  variant '{}'\n", excerpt(variant.get<std::string>()));
    if (count("file_lights") > 0) fmt::print("  holds {}, for --file-lights\n", counted(count("file_lights"), "light"));
    if (object["file_camera"].get<bool>()) fmt::print("  holds a camera, for --file-camera\n");
}

void printMaterial(const Json& material) {
    fmt::print("  {}\n    ka {}, kd {}, ks {}, ke {}, shininess {:g}, opacity {:g}\n",
               excerpt(material["name"].get<std::string>()), numbers(material["ka"]), numbers(material["kd"]),
               numbers(material["ks"]), numbers(material["ke"]), material["shininess"].get<double>(),
               material["opacity"].get<double>());
    for (const auto& [role, name] : material["maps"].items())
        fmt::print("    {} map: {}\n", role, excerpt(readableImageName(name.get<std::string>())));
}

void printInputs(const Json& inputs) {
    if (inputs.empty()) return;
    std::size_t width = 0;
    for (const Json& input : inputs) width = std::max(width, input["name"].get<std::string>().size());
    fmt::print("\nThe program's inputs\n");
    for (const Json& input : inputs) {
        fmt::print("  {:<10} {:<{}}  {}\n", input["type"].get<std::string>(), input["name"].get<std::string>(), width,
                   input["source"].is_null() ? numbers(input["value"]) : input["source"].get<std::string>());
    }
}

} // namespace

Status runInfo(const app::InputOptions& input, bool json) {
    const Json info = describe(app::openInput(input));
    if (json) {
        printJson(info);
        return Status::Done;
    }
    for (const Json& object : info["objects"]) printObject(object);
    fmt::print("\nMaterials\n");
    for (const Json& material : info["materials"]) printMaterial(material);
    printInputs(info["inputs"]);
    for (const auto& [key, heading] : {std::pair{"repairs", "Repaired on import"},
                                       {"warnings", "Warnings"},
                                       {"problems", "Why it may look wrong"}}) {
        if (!info[key].empty())
            fmt::print("\n{}\n  {}\n", heading, fmt::join(info[key].get<std::vector<std::string>>(), "\n  "));
    }
    return Status::Done;
}

} // namespace shadelab::cli
