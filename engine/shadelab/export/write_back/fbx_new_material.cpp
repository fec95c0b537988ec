// Gives a material to the meshes of an FBX file that have none.

#include <shadelab/export/write_back/fbx_materials.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// An ASCII file writes `Class::name`. A binary one writes the name, the bytes 0 and 1, and then the class.
std::string qualifiedMaterialName(const Document& document, const std::string& name) {
    return document.isBinary() ? name + std::string{"\0\1", 2} + "Material" : "Material::" + name;
}

/// What the connections will call the new material: an ID in version 7, and its name in version 6.
NewValue unusedIdentity(const Document& document, const std::string& name) {
    if (document.isVersion6()) {
        std::string unique = name;
        for (int copy = 2; document.named(qualifiedMaterialName(document, unique)) != nullptr; ++copy)
            unique = fmt::format("{} ({})", name, copy);
        return qualifiedMaterialName(document, unique);
    }
    std::set<std::int64_t> taken{document.root()["Documents"]["Document"].integer()};
    for (const Record& object : document.objects()) taken.insert(object.integer());
    for (const Record& connection : document.root()["Connections"].children)
        taken.insert({connection.integer(1), connection.integer(2)});
    std::int64_t id = 1'000'000;
    while (taken.contains(id)) ++id;
    return id;
}

/// Autodesk's reader sizes its tables by the counts in this section.
void countNewMaterial(const Record& definitions, RecordChanges& changes) {
    const auto increment = [&](const Record& count) {
        if (count) changes.setValue(count, 0, static_cast<std::int32_t>(count.integer() + 1));
    };
    if (!definitions) return;
    increment(definitions["Count"]);
    const auto type =
        std::ranges::find(definitions.children, "Material", [](const Record& child) { return child.text(); });
    if (type != definitions.children.end()) return increment((*type)["Count"]);
    changes.addChild(definitions, {"ObjectType", {std::string{"Material"}}, {{"Count", {1}}}});
}

/// Says that all faces use the node's first material.
void addMaterialLayer(const Document& document, const Record& mesh, RecordChanges& changes) {
    const std::string type = "LayerElementMaterial";
    const NewValue firstMaterial = document.isVersion6() ? NewValue{0} : NewValue{std::vector<std::int32_t>{0}};
    changes.addChild(mesh, {type,
                            {0},
                            {{"Version", {101}},
                             {"Name", {std::string{}}},
                             {"MappingInformationType", {std::string{"AllSame"}}},
                             {"ReferenceInformationType", {std::string{"IndexToDirect"}}},
                             {"Materials", {firstMaterial}}}});
    const NewRecord entry{"LayerElement", {}, {{"Type", {type}}, {"TypedIndex", {0}}}};
    if (const Record& layer = mesh["Layer"]) return changes.addChild(layer, entry);
    changes.addChild(mesh, {"Layer", {0}, {{"Version", {100}}, entry}});
}

} // namespace

void addMissingMaterial(const Document& document, const std::string& name, const NewRecord& properties,
                        RecordChanges& changes) {
    const NewValue identity = unusedIdentity(document, name);
    NewRecord material{"Material",
                       {identity},
                       {{"Version", {102}}, {"ShadingModel", {std::string{"phong"}}}, {"MultiLayer", {0}}, properties}};
    if (!document.isVersion6()) material.values.emplace_back(qualifiedMaterialName(document, name));
    material.values.emplace_back(std::string{});
    changes.addChild(document.root()["Objects"], material);
    countNewMaterial(document.root()["Definitions"], changes);

    std::set<const Record*> meshes;
    for (const Record& node : document.objects()) {
        if (node.name != "Model" || !document.sources(node, "Material").empty()) continue;
        std::vector<const Record*> geometries = geometriesOf(document, node);
        std::erase_if(geometries, [](const Record* geometry) { return !isPolygonMesh(*geometry); });
        if (geometries.empty()) continue;
        meshes.insert(geometries.begin(), geometries.end());
        const NewValue target = document.isVersion6() ? NewValue{std::string{node.text(1)}} : NewValue{node.integer()};
        changes.addChild(document.root()["Connections"],
                         {document.isVersion6() ? "Connect" : "C", {std::string{"OO"}, identity, target}});
    }
    for (const Record* mesh : meshes) {
        if (!(*mesh)["LayerElementMaterial"]) addMaterialLayer(document, *mesh, changes);
    }
}

} // namespace shadelab::fbx
