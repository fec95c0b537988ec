#pragma once

#include <shadelab/check/check.hpp>
#include <shadelab/render/pipeline.hpp>

namespace shadelab::check {

/// Compares the picture of the program that `own` draws with that of `Request::like`, in each of the request's scenes.
/// Throws an InputError if a scene or the mode cannot be loaded.
LawResult compareWithMode(render::Pipeline& pipeline, const Scene& own, const Request& request);

} // namespace shadelab::check
