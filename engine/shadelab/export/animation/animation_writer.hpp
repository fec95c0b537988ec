#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/export/animation/destination.hpp>
#include <shadelab/export/animation/encoder.hpp>

#include <deque>

namespace shadelab {

/// Streams frames to temporary files, or to standard output. No file is replaced before `commit`, and a writer that is
/// destroyed without one leaves nothing behind. While it has temporary files it holds Ctrl+C back, so its user must
/// watch `InterruptGuard::isInterrupted`.
class AnimationWriter {
public:
    AnimationWriter(AnimationDestination destination, const EncoderSettings& settings);

    /// Whether to show it a few frames with `sample` before the first is added.
    [[nodiscard]] bool needsSamples() const { return destination_.format() == AnimationDestination::Format::Gif; }
    void sample(const Image& frame) { encoder_->sample(frame); }

    /// EXR files take the `FloatImage`, and all other formats the `Image`.
    void add(const Image& frame);
    void add(const FloatImage& frame);

    /// Ends the files and flushes them to disk. Returns the warnings.
    std::vector<std::string> finish();

    /// Gives the finished files their names.
    void commit();

private:
    template <class Work>
    void writing(int frame, const Work& work) const;
    void write(std::string_view bytes);

    AnimationDestination destination_;
    std::unique_ptr<AnimationEncoder> encoder_;     ///< null for numbered files
    std::optional<platform::InterruptGuard> guard_; ///< it must outlive the files
    std::deque<platform::TemporaryFile> files_;
    int count_ = 0;
};

} // namespace shadelab
