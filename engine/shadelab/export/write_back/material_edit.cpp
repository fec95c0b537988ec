#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/material_edit.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

namespace shadelab {
namespace {

/// Gathers the edits of all of `edit.users`. They share one material in the file, so a key is written only if they
/// agree on it.
void gatherEdits(const Scene& scene, const Object& object, MaterialEdit& edit) {
    const auto original = [&](std::size_t user) -> const Material& { return object.model->materials[user].values; };
    const auto edited = [&](std::size_t user) -> const Material& {
        return scene.materials.at(object.materialNames.at(user));
    };
    const std::size_t first = edit.users.front();
    edit.name = object.model->materials[first].name;
    edit.before = original(first);
    edit.after = edited(first);
    for (const std::size_t user : edit.users) {
        edit.keys.merge(differingKeys(original(user), edited(user)));
        for (std::size_t role = 0; role < mapRoles.size(); ++role) {
            if ((original(user).maps.*mapRoles.at(role)).texture) edit.mapped.insert(role);
        }
    }
    for (const std::size_t user : edit.users) {
        const std::set<std::string> conflicts = differingKeys(edited(first), edited(user));
        // A new material sets every key, and not only the edited ones.
        const std::set<std::string> blocked = edit.indexInFile || conflicts.empty() ? conflicts : edit.keys;
        for (const std::string& key : blocked) {
            edit.leaveOut(key,
                          fmt::format("'{}' and '{}' are one material in the file, and their values differ",
                                      excerpt(object.materialNames.at(first)), excerpt(object.materialNames.at(user))));
        }
    }
    for (const char* role : mapRoleNames) edit.leaveOut(fmt::format("{}_map", role), "textures are not written back");
}

} // namespace

std::set<std::string> differingKeys(Material a, Material b) {
    const Fields first = fieldsOf(a);
    const Fields second = fieldsOf(b);
    std::set<std::string> keys;
    for (std::size_t i = 0; i < first.size(); ++i) {
        if (first[i].get() != second[i].get()) keys.insert(first[i].name);
    }
    return keys;
}

void copyKeys(Material source, const std::set<std::string>& keys, Material& target) {
    const Fields from = fieldsOf(source);
    const Fields to = fieldsOf(target);
    for (const std::string& key : keys) fieldNamed(to, key).store(fieldNamed(from, key).get());
}

void MaterialEdit::leaveOut(const std::string& key, std::string_view reason) {
    if (keys.erase(key) == 0) return;
    copyKeys(before, {key}, after);
    remarks[key] = fmt::format("is left out, because {}", reason);
}

void MaterialEdit::keepOnly(const std::set<std::string>& supported, std::string_view reason) {
    for (const std::string& key : std::set{keys}) {
        if (!supported.contains(key)) leaveOut(key, reason);
    }
}

void MaterialEdit::remark(const std::string& key, std::string text) {
    if (changes(key)) remarks[key] = std::move(text);
}

std::vector<MaterialEdit> materialEditsOf(const Scene& scene, const Object& object) {
    std::map<std::optional<std::size_t>, std::vector<std::size_t>> usersOf;
    for (std::size_t i = 0; i < object.model->materials.size(); ++i)
        usersOf[object.model->materials[i].indexInFile].push_back(i);
    std::vector<MaterialEdit> edits;
    for (const auto& [index, users] : usersOf) {
        MaterialEdit edit{.indexInFile = index, .users = users};
        gatherEdits(scene, object, edit);
        if (!edit.keys.empty() || !edit.remarks.empty()) edits.push_back(std::move(edit));
    }
    return edits;
}

} // namespace shadelab
