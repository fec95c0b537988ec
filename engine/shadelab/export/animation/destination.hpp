#pragma once

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab {

/// What the name of an animation's output stands for.
class AnimationDestination {
public:
    enum class Format { Gif, Webp, NumberedPng, NumberedExr, Stream };

    /// Takes a `.gif` or `.webp` name, a PNG or EXR name with one `%d` or `%0Nd`, or `-` for standard output. In a
    /// numbered name, `%%` is a percent sign, as it is to ffmpeg. Throws an InputError for any other name.
    explicit AnimationDestination(Path name);

    [[nodiscard]] const Path& name() const { return name_; }
    [[nodiscard]] Format format() const { return format_; }
    [[nodiscard]] bool isNumbered() const { return format_ == Format::NumberedPng || format_ == Format::NumberedExr; }

    /// The file that holds this frame, counted from 0.
    [[nodiscard]] Path fileOf(int frame) const;

    /// Every file that an animation of this length writes.
    [[nodiscard]] std::vector<Path> files(int frames) const;

private:
    void parseNumberedName();

    Path name_;
    Format format_ = Format::Stream;
    std::string prefix_; ///< the part of the file's name before the number
    std::string suffix_;
    std::size_t digits_ = 0;
};

} // namespace shadelab
