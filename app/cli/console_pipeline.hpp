#pragma once

#include <shadelab/render/pipeline.hpp>

namespace shadelab::cli {

/// A pipeline that shows a progress bar on a terminal while it traces, and prints its warnings when it is destroyed.
class ConsolePipeline : public render::Pipeline {
public:
    ConsolePipeline();
    ConsolePipeline(const ConsolePipeline&) = delete;
    ConsolePipeline& operator=(const ConsolePipeline&) = delete;
    ~ConsolePipeline();
};

} // namespace shadelab::cli
