#pragma once

#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace shadelab {

/// A pane's mode and settings, parsed once so that they can be applied to every new version of a scene.
///
/// A pane may have several settings for each of thousands of materials, so those are resolved to a field and a value.
/// Other settings can add lights or replace models, and are applied as `--set` applies them.
class PaneOverrides {
public:
    /// Throws InputError if a setting is not `KEY=VALUE`. Other mistakes are reported by `applyTo`.
    explicit PaneOverrides(Pane pane);

    [[nodiscard]] const Pane& pane() const { return pane_; }

    [[nodiscard]] Scene applyTo(Scene scene) const;

    /// The same as `paneRender` and `paneLabel`, at a cost that does not depend on the other settings.
    [[nodiscard]] RenderSettings renderSettings(const Scene& scene) const;
    [[nodiscard]] std::string label(const Scene& scene) const;

    /// Whether the pane overrides a key such as `light.0.cutoff`.
    [[nodiscard]] bool setsKey(std::string_view key) const;

    /// How many settings `applyTo` still has to look up by name.
    [[nodiscard]] std::size_t unresolvedCount() const;

private:
    struct MaterialSetting {
        std::optional<std::string> material; ///< absent for every material
        std::size_t field = 0;               ///< an index into `fieldsOf(Material&)`
        Value value;
    };

    static std::optional<MaterialSetting> resolve(std::string_view assignment, const Fields& materialFields);

    Pane pane_;
    Pane renderOnly_;                                      ///< the pane with only its `render.` settings
    std::vector<std::optional<MaterialSetting>> resolved_; ///< one for each of `pane_.set`
    std::set<std::string, std::less<>> exactKeys_;
    std::vector<std::string> wildcardKeys_;
};

} // namespace shadelab
