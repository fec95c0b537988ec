#include "common/time_left.hpp"

#include <fmt/format.h>

#include <cmath>

namespace shadelab::app {

std::string TimeLeft::describe(double done, Clock::time_point now) {
    // The first step also compiles shaders, so the pace is measured from its end.
    if (done > 0 && (!start_ || done < start_->done)) start_ = {now, done};
    const auto percent = static_cast<int>(100 * done);
    if (!start_ || done <= start_->done) return fmt::format("{}%", percent);
    const double elapsed = std::chrono::duration<double>(now - start_->time).count();
    const long long seconds = std::llround(std::ceil(elapsed * (1 - done) / (done - start_->done)));
    if (seconds >= 3600) return fmt::format("{}%, {} h {} min left", percent, seconds / 3600, seconds / 60 % 60);
    if (seconds >= 60) return fmt::format("{}%, {} min {} s left", percent, seconds / 60, seconds % 60);
    return fmt::format("{}%, {} s left", percent, seconds);
}

} // namespace shadelab::app
