#include <shadelab/core/fail.hpp>
#include <shadelab/export/animation/animation_writer.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>

#include <utility>

namespace shadelab {
namespace {

std::unique_ptr<AnimationEncoder> encoderFor(AnimationDestination::Format format, const EncoderSettings& settings) {
    switch (format) {
    case AnimationDestination::Format::Gif: return makeGifEncoder(settings);
    case AnimationDestination::Format::Webp: return makeWebpEncoder(settings);
    case AnimationDestination::Format::Stream: return makeY4mEncoder(settings);
    default: return nullptr;
    }
}

} // namespace

/// Runs `work`, and names the frame's file in an error.
template <class Work>
void AnimationWriter::writing(int frame, const Work& work) const {
    const bool isStream = destination_.format() == AnimationDestination::Format::Stream;
    at(isStream ? "cannot write to standard output" : destination_.fileOf(frame).string() + ": cannot write", work);
}

AnimationWriter::AnimationWriter(AnimationDestination destination, const EncoderSettings& settings)
    : destination_{std::move(destination)}, encoder_{encoderFor(destination_.format(), settings)} {
    if (destination_.format() == AnimationDestination::Format::Stream) return;
    guard_.emplace();
    writing(0, [&] { files_.emplace_back(destination_.fileOf(0)); }); // now, so that a bad place fails before any work
}

void AnimationWriter::write(std::string_view bytes) {
    if (files_.empty()) return platform::writeStandardOutput(bytes);
    if (destination_.isNumbered() && count_ > 0) files_.emplace_back(destination_.fileOf(count_));
    files_.back().append(bytes);
    if (destination_.isNumbered()) files_.back().close();
}

void AnimationWriter::add(const Image& frame) {
    writing(count_, [&] { write(encoder_ ? encoder_->encode(frame) : encodePng(frame)); });
    ++count_;
}

void AnimationWriter::add(const FloatImage& frame) {
    writing(count_, [&] { write(exrBytesOf(frame)); });
    ++count_;
}

std::vector<std::string> AnimationWriter::finish() {
    if (!encoder_) {
        const Path next = destination_.fileOf(count_);
        if (!isFile(next)) return {};
        return {fmt::format("{} is left from before, and a program that reads the frames will take it for the next one",
                            next.string())};
    }
    writing(0, [&] {
        write(encoder_->trailer());
        if (files_.empty()) return;
        if (const std::string header = encoder_->finalHeader(); !header.empty()) files_.back().rewriteStart(header);
        files_.back().close();
    });
    return {encoder_->warnings.begin(), encoder_->warnings.end()};
}

void AnimationWriter::commit() {
    int frame = 0;
    for (platform::TemporaryFile& file : files_) writing(frame++, [&] { file.commit(); });
    files_.clear();
    guard_.reset();
}

} // namespace shadelab
