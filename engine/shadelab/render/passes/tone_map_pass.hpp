#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// The tone-mapping pass, which ends any frame that is multisampled, HDR, transparent or downscaled. It applies
/// tone mapping and sRGB encoding to each sample of `source`, resolves MSAA, adds the background, and scales the result
/// up to fill `picture`.
void resolveAndToneMap(DrawContext& context, const gl::Target& source, const gl::Target& picture);

} // namespace shadelab::render
