#include <shadelab/glsl/predefined_macros.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {

void predefineMacros(Macros& macros, const Dialect& dialect, std::string_view profile,
                     std::span<const std::string> defines) {
    const auto predefine = [&](const char* name, bool inDialect) {
        const auto definesIt = [&](const std::string& define) { return define.starts_with(name); };
        if (inDialect || std::ranges::any_of(defines, definesIt)) {
            macros.define(tokensOf(fmt::format("{} 1", name)), {});
        } else {
            macros.undefine(name);
        }
    };
    predefine("GL_ES", dialect.es);
    predefine("GL_core_profile", !dialect.es && dialect.version >= 150);
    predefine("GL_compatibility_profile", profile == "compatibility");
    macros.define(tokensOf(fmt::format("__VERSION__ {}", dialect.version)), {});
}

bool isPredefinedName(std::string_view name) {
    return name.starts_with("GL_") || name == "__VERSION__" || name == "__FILE__" || name == "__LINE__";
}

bool isEsExtensionInCore(std::string_view name) {
    constexpr std::string_view inCore =
        " standard_derivatives shader_texture_lod frag_depth draw_buffers EGL_image_external texture_3D "
        "shadow_samplers shader_io_blocks gpu_shader5 texture_buffer texture_cube_map_array sample_variables "
        "shader_image_atomic shader_multisample_interpolation texture_storage_multisample_2d_array "
        "separate_shader_objects clip_cull_distance ";
    return (name.starts_with("GL_OES_") || name.starts_with("GL_EXT_")) &&
           inCore.find(fmt::format(" {} ", name.substr(7))) != std::string_view::npos;
}

} // namespace shadelab::glsl
