#include <shadelab/render/blocks.hpp>
#include <shadelab/render/program_cache.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

void connect(const gl::Program& program) {
    program.bindBlock("Frame", FrameBinding);
    program.bindBlock("Lights", LightsBinding);
    program.bindBlock("Material", MaterialBinding);
    program.bindBlock("Shadows", ShadowsBinding);
    program.bindBlock("Environment", EnvironmentBinding);
    int unit = 0;
    for (const char* sampler :
         {"diffuseMap", "specularMap", "emissiveMap", "opacityMap", "normalMap", "roughnessMap", "metallicMap",
          "occlusionMap", "shadowMaps", "shadingPoints", "prefilteredEnvironment", "lobes", "ssaoMap"}) {
        program.set(sampler, unit++);
    }
}

} // namespace

const gl::Program& ProgramCache::use(const Variant& variant) {
    constexpr std::size_t kept = 96;
    auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == variant; });
    if (found == recent_.end()) {
        askToCompile();
        const auto [vertex, fragment] = shaderTexts(variant);
        auto program = std::make_unique<gl::Program>(vertex, fragment);
        ++compiles_;
        program->use();
        connect(*program);
        if (recent_.size() == kept) recent_.pop_back();
        found = recent_.emplace(recent_.end(), variant, std::move(program));
    }
    std::rotate(recent_.begin(), found, found + 1);
    recent_.front().second->use();
    return *recent_.front().second;
}

} // namespace shadelab::render
