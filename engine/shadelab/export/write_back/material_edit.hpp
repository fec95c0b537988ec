#pragma once

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

#include <set>

namespace shadelab {

/// The scene keys in which two materials differ.
std::set<std::string> differingKeys(Material a, Material b);

/// Sets these keys of `target` to the values that `source` has.
void copyKeys(Material source, const std::set<std::string>& keys, Material& target);

inline constexpr const char* animatedRemark =
    "is written, but a clip animates it, and other programs show the clip's values";

/// What is to change in one material of a model's file.
struct MaterialEdit {
    std::optional<std::size_t> indexInFile; ///< absent for the faces that have no material yet
    std::string name;
    /// The model's materials that were read from it. There are several if its faces have different textures or UV sets.
    std::vector<std::size_t> users;
    Material before;
    Material after;
    std::set<std::string> keys;   ///< those that are to be written
    std::set<std::size_t> mapped; ///< the roles for which the file gives any user a texture

    /// The writer's explanations, by key. Each completes a sentence that starts with the key.
    std::map<std::string, std::string> remarks;

    [[nodiscard]] bool changes(const std::string& key) const { return keys.contains(key); }

    /// If the key was edited, this drops that edit and records the reason.
    void leaveOut(const std::string& key, std::string_view reason);

    /// Leaves out all edits but those to these keys.
    void keepOnly(const std::set<std::string>& supported, std::string_view reason);

    /// If the key was edited, this records something that the user should know, although it is written.
    void remark(const std::string& key, std::string text);
};

/// The scene's edits to the materials of an object's model, with one entry for each material of the file that has any.
std::vector<MaterialEdit> materialEditsOf(const Scene& scene, const Object& object);

} // namespace shadelab
