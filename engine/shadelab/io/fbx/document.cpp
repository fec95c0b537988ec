#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/document.hpp>

namespace shadelab::fbx {
namespace {

constexpr std::size_t firstPropertyValue = 4; // after its name, two types and flags

const Record* findProperty(const Record& table, std::string_view name) {
    for (const Record& property : table.children) {
        if (property.text() == name && property.values.size() > firstPropertyValue) return &property;
    }
    return nullptr;
}

} // namespace

std::optional<double> Properties::number(std::string_view name) const {
    const auto value = vector(name);
    return value ? std::optional{value->x} : std::nullopt;
}

std::optional<glm::dvec3> Properties::vector(std::string_view name) const {
    const Record* found = findProperty(isOwn(name) ? own_ : defaults_, name);
    if (found == nullptr) return std::nullopt;
    return glm::dvec3{found->number(firstPropertyValue), found->number(firstPropertyValue + 1),
                      found->number(firstPropertyValue + 2)};
}

bool Properties::isOwn(std::string_view name) const {
    return findProperty(own_, name) != nullptr;
}

Document::Document(Record root) : root_{std::move(root)} {
    const std::int64_t version = root_["FBXHeaderExtension"]["FBXVersion"].integer();
    if (version == 0) fail("this is not an FBX file: it names no FBX version");
    if (version < 7000 || version >= 8000)
        fail("FBX version {} cannot be read; save it as FBX 2011 or later (version 7)", version);
    for (const Record& object : root_["Objects"].children) objects_.emplace(object.integer(), &object);
    for (const Record& connection : root_["Connections"].children)
        connections_.emplace(connection.integer(2), &connection);
}

std::vector<const Record*> Document::sources(std::int64_t id, std::string_view type, std::string_view property) const {
    std::vector<const Record*> found;
    for (auto [link, end] = connections_.equal_range(id); link != end; ++link) {
        const auto object = objects_.find(link->second->integer(1));
        if (object != objects_.end() && object->second->name == type && link->second->text(3) == property)
            found.push_back(object->second);
    }
    return found;
}

Properties Document::properties(const Record& object) const {
    for (const Record& type : root_["Definitions"].children) {
        if (type.text() == object.name) return {object, type["PropertyTemplate"]};
    }
    return {object, object};
}

glm::dmat4 Document::modelFromFile() const {
    const Properties settings = properties(root_["GlobalSettings"]);
    const auto axis = [&](const std::string& name, int usual) {
        const double index = settings.number(name).value_or(usual);
        return glm::dmat3{1}[index >= 0 && index <= 2 ? static_cast<int>(index) : usual] *
               std::copysign(1.0, settings.number(name + "Sign").value_or(1));
    };
    glm::dmat3 turn = glm::transpose(glm::dmat3{axis("CoordAxis", 0), axis("UpAxis", 1), axis("FrontAxis", 2)});
    if (glm::determinant(turn) == 0) turn = glm::dmat3{1};
    const double centimetres = settings.number("UnitScaleFactor").value_or(1);
    return glm::dmat4{turn * ((centimetres > 0 ? centimetres : 1) / 100)};
}

std::string nameOf(const Record& object) {
    const std::string_view name = object.text(1);
    if (const std::size_t end = name.find('\0'); end != std::string_view::npos)
        return decodeText(std::string{name.substr(0, end)});
    const std::size_t start = name.find("::");
    std::string plain{start == std::string_view::npos ? name : name.substr(start + 2)};
    for (std::size_t quote = plain.find("&quot;"); quote != std::string::npos; quote = plain.find("&quot;", quote))
        plain.replace(quote, 6, "\"");
    return decodeText(plain);
}

} // namespace shadelab::fbx
