#pragma once

#include <algorithm>

namespace shadelab::viewer {

/// Lowers a preview's resolution while its frames are slow, so that dragging stays responsive.
class DynamicResolution {
public:
    /// The preview's width and height are divided by this.
    [[nodiscard]] int divisor() const { return divisor_; }

    /// One slow frame is not enough to lower the resolution, since it may have filled caches for the next ones.
    void addFrameTime(double milliseconds) {
        constexpr double slowMilliseconds = 60;
        constexpr int maxDivisor = 4;
        const bool isSlow = milliseconds > slowMilliseconds;
        if (isSlow && lastWasSlow_) {
            divisor_ = std::min(divisor_ + 1, maxDivisor);
            lastWasSlow_ = false;
            return;
        }
        lastWasSlow_ = isSlow;
        // Raise the resolution if that would be fast enough even with the time proportional to the number of pixels.
        const int finer = divisor_ - 1;
        if (finer > 0 && milliseconds * divisor_ * divisor_ < slowMilliseconds * finer * finer) divisor_ = finer;
    }

private:
    int divisor_ = 1;
    bool lastWasSlow_ = false;
};

} // namespace shadelab::viewer
