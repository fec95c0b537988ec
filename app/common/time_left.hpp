#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace shadelab::app {

/// Estimates how long a piece of work has yet to run, from its pace so far.
class TimeLeft {
public:
    using Clock = std::chrono::steady_clock;

    /// Takes the fraction that is done, and returns words such as "40%, 1 min 5 s left". The time is left out until
    /// there is a pace to go by.
    std::string describe(double done, Clock::time_point now = Clock::now());

private:
    struct Start {
        Clock::time_point time;
        double done;
    };

    std::optional<Start> start_;
};

} // namespace shadelab::app
