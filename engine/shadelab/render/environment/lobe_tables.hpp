#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/lru_cache.hpp>

#include <optional>

namespace shadelab::render {

/// For each material, a table of the lobes that approximate its BRDF under an environment map. It takes the place of
/// the split-sum approximation's lookup table, and shaders/scene/image_based_lighting.glsl reads it. The driver
/// samples the BRDF, so a user's own reflection gets a table in the same way as a built-in one.
class LobeTables {
public:
    /// The texture for each of the frame's materials. They are valid until the next call.
    std::map<const Material*, GLuint> tablesFor(const Frame& frame, GpuResources& resources);

    [[nodiscard]] std::size_t made() const { return tables_.made(); }

private:
    /// Everything that a table depends on.
    struct Key {
        Reflection reflection;
        std::shared_ptr<const CustomReflection> custom;
        std::vector<double> parameters;
        bool hasRoughnessMap;
        bool operator==(const Key&) const = default;
    };

    static Key keyOf(const Frame& frame, const Material& material);
    gl::Texture makeTable(DrawContext& context, const Key& key, Material material);

    LruCache<Key, gl::Texture> tables_{0}; ///< a slider makes a new table at each step, so only recent ones are kept
    std::optional<gl::Target> samples_;
};

} // namespace shadelab::render
