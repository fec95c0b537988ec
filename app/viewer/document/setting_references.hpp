#pragma once

// The panes' settings and `view.slider` name lights and objects by index, and materials by name. These functions keep
// them pointing at the same things while the scene's lists change. A `table` is "light" or "object".

#include <shadelab/scene/scene.hpp>

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// Makes room for `count` items at `index`. Even appending needs it, since a pane may add items after the scene's own.
void noteItemsInserted(Scene& scene, std::string_view table, std::size_t index, std::size_t count = 1);

/// Drops the settings of `count` items from `index` on, and renumbers those of the later ones.
void noteItemsRemoved(Scene& scene, std::string_view table, std::size_t index, std::size_t count = 1);

/// Does the same for the inputs of a user's program that were given a light as their source, when one is deleted.
void renumberLightSources(Scene& scene, std::size_t removed);

/// Repeats the panes' settings of one item for another, except for those of `skippedField`.
void copyItemSettings(Scene& scene, std::string_view table, std::size_t from, std::size_t to,
                      std::string_view skippedField = {});

/// Turns each pane setting `object.*.FIELD` of these fields into one for each object that the scene has now, so that
/// it does not reach an object that comes later.
void expandObjectWildcards(Scene& scene, std::span<const std::string_view> fields);

void dropObjectSettings(Scene& scene, std::size_t object, std::span<const std::string_view> fields);

/// Gives a material's new name, or nothing if the material is gone.
using MaterialRenaming = std::function<std::optional<std::string>(const std::string&)>;

void renameMaterialsInSettings(Scene& scene, const MaterialRenaming& rename);

/// The materials that the panes' settings assign to objects or to back faces.
std::vector<std::string> materialsAssignedByPanes(const Scene& scene);

} // namespace shadelab::viewer
