#pragma once

#include "common/time_left.hpp"

#include <shadelab/render/pipeline.hpp>

namespace shadelab::cli {

/// A pipeline that shows a progress bar on a terminal while it traces, and prints its warnings when it is destroyed.
class ConsolePipeline : public render::Pipeline {
public:
    ConsolePipeline();
    ConsolePipeline(const ConsolePipeline&) = delete;
    ConsolePipeline& operator=(const ConsolePipeline&) = delete;
    ~ConsolePipeline();

    /// On a terminal, draws the bar with the time that is left. It is erased once `done` reaches 1.
    void showProgress(std::string_view activity, double done);

private:
    void eraseProgress() noexcept;

    app::TimeLeft timeLeft_;
    std::string shown_; ///< the line that is on the terminal
};

} // namespace shadelab::cli
