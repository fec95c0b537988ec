#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

#include <list>

namespace shadelab::render {

/// For each material, the lobes that shaders/scene/image_based_lighting.glsl reads. The driver tabulates the reflection
/// function, so a user's own gets them in the same way as ours.
class LobeTables {
public:
    /// Hands the context those of the frame's materials.
    void prepare(const Frame& frame, DrawContext& context);

    [[nodiscard]] std::size_t made() const { return made_; }

private:
    /// All that a table hangs on.
    struct Key {
        Reflection reflection;
        std::shared_ptr<const CustomReflection> custom;
        std::vector<double> numbers;
        bool mapped;
        bool operator==(const Key&) const = default;
    };
    struct Entry {
        Key key;
        gl::Texture table;
        std::size_t used;
    };

    static Key keyOf(const Frame& frame, const Material& material);
    gl::Texture make(const Frame& frame, DrawContext& context, const Key& key, Material material);

    std::list<Entry> entries_;
    std::optional<gl::Target> samples_;
    std::size_t frames_ = 0;
    std::size_t made_ = 0;
};

} // namespace shadelab::render
