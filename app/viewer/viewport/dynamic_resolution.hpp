#pragma once

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

/// How many pixels a side a preview draws as one, so that a drag stays fluid.
class Coarseness {
public:
    [[nodiscard]] int value() const { return value_; }

    /// Hears how long a preview took. One slow frame proves nothing: it may have drawn what the next ones reuse.
    void note(double milliseconds) {
        constexpr double slow = 60;
        constexpr int coarsest = 4;
        const bool wasSlow = std::exchange(wasSlow_, milliseconds > slow);
        if (wasSlow && wasSlow_) {
            value_ = std::min(value_ + 1, coarsest);
            wasSlow_ = false;
        } else if (value_ > 1 && milliseconds * value_ * value_ < slow * (value_ - 1) * (value_ - 1)) {
            --value_; // even if all the time goes with the number of pixels, the finer picture will not be slow
        }
    }

private:
    int value_ = 1;
    bool wasSlow_ = false;
};

} // namespace shadelab::viewer
