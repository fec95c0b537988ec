#pragma once

#include <shadelab/gl/handles.hpp>
#include <shadelab/scene/texture.hpp>

#include <map>
#include <memory>

namespace shadelab::viewer {

/// Small copies of textures for the panel. Each is cached for as long as its texture exists.
class Thumbnails {
public:
    struct Thumbnail {
        gl::Texture picture;
        glm::dvec3 mean;
    };

    const Thumbnail& of(const std::shared_ptr<const Texture>& texture);

private:
    std::map<std::weak_ptr<const Texture>, Thumbnail, std::owner_less<>> cache_;
};

} // namespace shadelab::viewer
