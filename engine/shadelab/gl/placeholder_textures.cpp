#include <shadelab/gl/placeholder_textures.hpp>
#include <shadelab/gl/texture.hpp>

namespace shadelab::gl {

Texture PlaceholderTextures::make(const Program::SamplerUniform& sampler) const {
    const glm::vec4 black{0, 0, 0, 1};
    const bool isShadow = sampler.type == GL_SAMPLER_2D_ARRAY_SHADOW;
    if (!isShadow && sampler.target != GL_TEXTURE_BUFFER && sampler.target != GL_TEXTURE_2D_MULTISAMPLE)
        return makeFloatTexture(sampler.target, GL_RGBA8, glm::ivec3{1}, &black, false);

    Texture texture;
    bindTexture(scratchUnit, sampler.target, texture.name());
    if (isShadow) {
        glTexImage3D(sampler.target, 0, GL_DEPTH_COMPONENT32F, 1, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, &black.a);
        glTexParameteri(sampler.target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexParameteri(sampler.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    } else if (sampler.target == GL_TEXTURE_BUFFER) {
        upload(texels_, sampler.target, std::span{&black, 1});
        glTexBuffer(sampler.target, GL_RGBA32F, texels_.name());
    } else {
        glTexImage2DMultisample(sampler.target, 1, GL_RGBA8, 1, 1, GL_TRUE);
    }
    return texture;
}

void PlaceholderTextures::bind(const Program& program) {
    for (const Program::SamplerUniform& sampler : program.samplers()) {
        if (!textures_.contains(sampler.type)) textures_.emplace(sampler.type, make(sampler));
        bindTexture(sampler.unit, sampler.target, textures_.at(sampler.type).name());
    }
}

} // namespace shadelab::gl
