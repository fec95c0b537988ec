#pragma once

#include <shadelab/core/error.hpp>

#include <atomic>
#include <filesystem>
#include <functional>

namespace shadelab {

class Cancelled : public Error {
public:
    Cancelled() : Error{"cancelled"} {}
};

/// Shared between a loading thread and the thread that monitors it.
struct Progress {
    std::atomic<float> done = 0; ///< the fraction of the current file that has been read
    std::atomic<bool> cancelled = false;
    /// Called on the loading thread for each file, just before it is read or found to be missing.
    std::function<void(const std::filesystem::path&)> beforeReading;
};

inline void announceFile(const Progress* progress, const std::filesystem::path& file) {
    if (progress != nullptr && progress->beforeReading) progress->beforeReading(file);
}

inline void throwIfCancelled(const Progress* progress) {
    if (progress != nullptr && progress->cancelled) throw Cancelled{};
}

inline void report(Progress* progress, double done) {
    throwIfCancelled(progress);
    if (progress != nullptr) progress->done = static_cast<float>(done);
}

} // namespace shadelab
