#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/document.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace shadelab::fbx {
namespace {

/// Whether the connection is from an object to an object (OO), or from an object to a property (OP).
bool isObjectConnection(const Record& connection) {
    return connection.text(0) == "OO" || connection.text(0) == "OP";
}

template <class Map>
const Record* lookUp(const Map& objects, const typename Map::key_type& key) {
    const auto found = objects.find(key);
    return found == objects.end() ? nullptr : found->second;
}

/// Moves all objects into the first Objects section, which is where they are looked for.
void gatherObjects(Record& root) {
    Record* first = nullptr;
    for (Record& section : root.children) {
        if (section.name != "Objects") continue;
        if (first == nullptr) {
            first = &section;
        } else {
            std::ranges::move(section.children, std::back_inserter(first->children));
            section.children.clear();
        }
    }
}

} // namespace

Properties::Properties(const Record& record, const Properties* defaults) : defaults_{defaults} {
    // A property's values come after its name, its type and its flags. Version 7 has a second type before the flags.
    for (const auto& [table, first] : {std::pair<const char*, std::size_t>{"Properties70", 4}, {"Properties60", 3}}) {
        for (const Record& property : record[table].children) {
            if (property.values.size() > first) own_.try_emplace(property.text(), &property, first);
        }
    }
}

const Properties::Table::mapped_type* Properties::find(std::string_view name) const {
    if (const auto found = own_.find(name); found != own_.end()) return &found->second;
    return defaults_ != nullptr ? defaults_->find(name) : nullptr;
}

std::optional<double> Properties::number(std::string_view name) const {
    const auto* found = find(name);
    return found != nullptr ? std::optional{found->first->number(found->second)} : std::nullopt;
}

std::optional<glm::dvec3> Properties::vector(std::string_view name) const {
    const auto* found = find(name);
    if (found == nullptr) return std::nullopt;
    const auto [record, first] = *found;
    if (record->values.size() == first + 1) return glm::dvec3{record->number(first)};
    return glm::dvec3{record->number(first), record->number(first + 1), record->number(first + 2)};
}

std::string_view Properties::text(std::string_view name) const {
    const auto* found = find(name);
    return found != nullptr ? found->first->text(found->second) : std::string_view{};
}

Document::Document(Record root) : root_{std::move(root)}, version_{root_.integer()} {
    gatherObjects(root_);
    const Record& header = root_["FBXHeaderExtension"];
    if (version_ == 0) version_ = header["FBXVersion"].integer();
    if (version_ == 0) fail("this is not an FBX file of version 6100 or later: it names no FBX version");
    if (version_ < 6100) fail("FBX version {} cannot be read; save it as FBX 2006 (version 6100) or later", version_);
    const Record& connections = root_["Connections"];
    const bool endsAtName = connections && &connections == &root_.children.back() && connections.children.empty();
    if (!root_["Objects"] || !connections || (endsAtName && !objects().empty()))
        fail("the file is cut short: it has no {}", root_["Objects"] ? "connections" : "objects");
    fromBlender_ = header["Creator"].text().starts_with("Blender") || root_["Creator"].text().starts_with("Blender");
    constexpr std::int64_t firstHeaderWithTimeCode = 1004;
    constexpr std::int64_t legacyTimeCode = 127;
    constexpr std::int64_t firstVersionWithNewTicks = 8000;
    constexpr double newTicksPerSecond = 141'120'000;
    const Record& timeCode = header["OtherFlags"]["TCDefinition"];
    const bool definesTimeCode = timeCode && header["FBXHeaderVersion"].integer() >= firstHeaderWithTimeCode;
    if (definesTimeCode ? timeCode.integer() != legacyTimeCode : version_ >= firstVersionWithNewTicks)
        ticksPerSecond_ = newTicksPerSecond;
    for (const Record& type : root_["Definitions"].children)
        templates_.try_emplace(type.text(), type["PropertyTemplate"]);
    if (isVersion6()) {
        connectByName();
    } else {
        connectById();
    }
}

void Document::connectById() {
    std::unordered_map<std::int64_t, const Record*> byId{{0, &root_}};
    byId.emplace(root_["Documents"]["Document"]["RootNode"].integer(), &root_);
    for (const Record& object : objects()) byId.emplace(object.integer(), &object);
    for (const Record& connection : root_["Connections"].children) {
        if (isObjectConnection(connection))
            connect(lookUp(byId, connection.integer(1)), lookUp(byId, connection.integer(2)), connection.text(3));
    }
}

void Document::connectByName() {
    // The scene's name, as an ASCII file and a binary file write it.
    names_ = {{"Model::Scene", &root_}, {{"Scene\0\1Model", 12}, &root_}};
    std::map<std::string_view, const Record*> meshHolders;
    for (Record& section : root_.children) {
        if (section.name != "Objects") continue;
        for (Record& object : section.children) {
            object.values.insert(object.values.begin(), Datum{}); // a placeholder for version 7's ID
            names_.emplace(object.text(1), &object);
            if (object["Vertices"]) meshHolders.emplace(object[sharedMesh].text(), &object);
        }
    }
    for (const Record& connection : root_["Connections"].children) {
        if (!isObjectConnection(connection)) continue;
        const Record* from = named(connection.text(1));
        const Record* to = named(connection.text(2));
        if (to == nullptr) to = lookUp(meshHolders, connection.text(2));
        connect(from != nullptr ? from : lookUp(meshHolders, connection.text(1)), to,
                from != nullptr ? connection.text(3) : sharedMesh);
    }
}

void Document::connect(const Record* from, const Record* to, std::string_view property) {
    if (from == nullptr || to == nullptr) return;
    inputs_[to].push_back({from, property});
    outputs_[from].push_back({to, property});
}

std::span<const Link> Document::inputs(const Record& object) const {
    const auto found = inputs_.find(&object);
    return found == inputs_.end() ? std::span<const Link>{} : found->second;
}

std::span<const Link> Document::outputs(const Record& object) const {
    const auto found = outputs_.find(&object);
    return found == outputs_.end() ? std::span<const Link>{} : found->second;
}

std::vector<const Record*> Document::sources(const Record& object, std::string_view type,
                                             std::string_view property) const {
    std::vector<const Record*> found;
    for (const Link& link : inputs(object)) {
        if (link.object->name == type && link.property == property) found.push_back(link.object);
    }
    return found;
}

const Record* Document::named(std::string_view name) const {
    return lookUp(names_, name);
}

Properties Document::properties(const Record& object) const {
    const auto found = templates_.find(object.name);
    return Properties{object, found == templates_.end() ? nullptr : &found->second};
}

Properties Document::settings() const {
    return properties(root_["GlobalSettings"] ? root_["GlobalSettings"] : root_["Objects"]["GlobalSettings"]);
}

glm::dmat4 Document::modelFromFile() const {
    const Properties globalSettings = settings();
    const auto axis = [&](const std::string& name, int fallback) {
        const double index = globalSettings.number(name).value_or(fallback);
        return glm::dmat3{1}[index >= 0 && index <= 2 ? static_cast<int>(index) : fallback] *
               std::copysign(1.0, globalSettings.number(name + "Sign").value_or(1));
    };
    glm::dmat3 rotation = glm::transpose(glm::dmat3{axis("CoordAxis", 0), axis("UpAxis", 1), axis("FrontAxis", 2)});
    if (glm::determinant(rotation) == 0) rotation = glm::dmat3{1};
    const double centimetresPerUnit = globalSettings.number("UnitScaleFactor").value_or(1);
    return glm::dmat4{rotation * ((centimetresPerUnit > 0 ? centimetresPerUnit : 1) / 100)};
}

std::string nameOf(const Record& object) {
    const std::string_view name = object.text(1);
    if (const std::size_t end = name.find('\0'); end != std::string_view::npos)
        return decodeText(std::string{name.substr(0, end)});
    const std::size_t start = name.find("::");
    return plainText(start == std::string_view::npos ? name : name.substr(start + 2));
}

bool isNurbs(std::string_view kind) {
    return kind.find("Nurb") != std::string_view::npos || kind == "Patch" || kind == "Boundary";
}

bool isPolygonMesh(const Record& geometry) {
    return kindOf(geometry) == "Mesh" || (!isNurbs(kindOf(geometry)) && geometry["PolygonVertexIndex"]);
}

std::vector<const Record*> geometriesOf(const Document& document, const Record& node) {
    std::vector<const Record*> geometries = document.sources(node, "Geometry");
    if (geometries.empty()) geometries = document.sources(node, "Model", Document::sharedMesh);
    if (geometries.empty() && (node["Vertices"] || isNurbs(kindOf(node)))) geometries = {&node};
    return geometries;
}

std::string plainText(std::string_view written) {
    constexpr std::string_view escaped = "&quot;";
    std::string plain;
    for (std::size_t quote = 0; (quote = written.find(escaped)) != std::string_view::npos;
         written.remove_prefix(quote + escaped.size()))
        plain.append(written.substr(0, quote)) += '"';
    return decodeText(plain.append(written));
}

} // namespace shadelab::fbx
