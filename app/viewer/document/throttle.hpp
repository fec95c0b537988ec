#pragma once

#include <algorithm>
#include <chrono>

namespace shadelab::viewer {

/// Keeps a recurring check from slowing the frames. A quick one runs every time, and a slow one a few times a second.
class Throttle {
public:
    /// Returns false if it was too soon to run the check.
    template <class Check>
    bool run(const Check& check) {
        constexpr int restPerRun = 100; // so that it takes about 1% of the time
        constexpr Clock::duration shortestRest = std::chrono::milliseconds{10};
        constexpr Clock::duration longestRest = std::chrono::milliseconds{200};
        const Clock::time_point start = Clock::now();
        if (start < next_) return false;
        check();
        const Clock::duration rest = restPerRun * (Clock::now() - start);
        next_ = start + (rest < shortestRest ? Clock::duration{} : std::min(rest, longestRest));
        return true;
    }

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point next_;
};

} // namespace shadelab::viewer
