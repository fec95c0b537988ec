#pragma once

#include <shadelab/render/pipeline.hpp>

namespace shadelab::cli {

/// A pipeline that shows a bar on a terminal while it traces, and prints its warnings when it is done with.
class WatchedPipeline : public render::Pipeline {
public:
    WatchedPipeline();
    WatchedPipeline(const WatchedPipeline&) = delete;
    WatchedPipeline& operator=(const WatchedPipeline&) = delete;
    ~WatchedPipeline();
};

} // namespace shadelab::cli
