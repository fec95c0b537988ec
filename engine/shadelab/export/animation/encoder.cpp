#include <shadelab/export/animation/encoder.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace shadelab {

int ticksOfFrame(int frame, double ticksPerFrame) {
    return static_cast<int>(std::llround((frame + 1) * ticksPerFrame) - std::llround(frame * ticksPerFrame));
}

PixelRegion changedRegion(const Image& previous, const Image& current) {
    if (previous.rgba.empty()) return {0, 0, current.width, current.height};
    const auto isSame = [&](int x, int y, int count) {
        return std::memcmp(previous.pixel(x, y), current.pixel(x, y), 4 * static_cast<std::size_t>(count)) == 0;
    };
    int left = current.width;
    int top = current.height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < current.height; ++y) {
        if (isSame(0, y, current.width)) continue;
        top = std::min(top, y);
        bottom = y + 1;
        while (!isSame(0, y, left)) --left;
        while (!isSame(right, y, current.width - right)) ++right;
    }
    return bottom == 0 ? PixelRegion{0, 0, 1, 1} : PixelRegion{left, top, right - left, bottom - top};
}

} // namespace shadelab
