#pragma once

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

/// How many pixels a side a preview draws as one, so that a drag stays fluid.
class DynamicResolution {
public:
    [[nodiscard]] int divisor() const { return divisor_; }

    /// Hears how long a preview took. One slow frame proves nothing: it may have drawn what the next ones reuse.
    void addFrameTime(double milliseconds) {
        constexpr double slow = 60;
        constexpr int coarsest = 4;
        const bool wasSlow = std::exchange(wasSlow_, milliseconds > slow);
        if (wasSlow && wasSlow_) {
            divisor_ = std::min(divisor_ + 1, coarsest);
            wasSlow_ = false;
        } else if (divisor_ > 1 && milliseconds * divisor_ * divisor_ < slow * (divisor_ - 1) * (divisor_ - 1)) {
            --divisor_; // even if all the time goes with the number of pixels, the finer picture will not be slow
        }
    }

private:
    int divisor_ = 1;
    bool wasSlow_ = false;
};

} // namespace shadelab::viewer
