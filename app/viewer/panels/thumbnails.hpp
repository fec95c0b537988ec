#pragma once

#include <shadelab/gl/handles.hpp>
#include <shadelab/scene/texture.hpp>

#include <map>

namespace shadelab::viewer {

/// Small copies of textures for the panel, kept while their textures are.
class Thumbnails {
public:
    struct Thumbnail {
        gl::Texture picture;
        glm::dvec3 mean;
    };

    const Thumbnail& of(const std::shared_ptr<const Texture>& texture);

private:
    std::map<std::weak_ptr<const Texture>, Thumbnail, std::owner_less<>> made_;
};

} // namespace shadelab::viewer
