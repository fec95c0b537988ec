#include <shadelab/core/fail.hpp>
#include <shadelab/export/animation/destination.hpp>

#include <charconv>
#include <cstdint>
#include <utility>

namespace shadelab {
namespace {

/// If the text starts with `%d` or `%0Nd`, removes that and returns the least number of digits.
std::optional<std::size_t> takeFrameField(std::string_view& text) {
    if (text.starts_with("%d")) {
        text.remove_prefix(2);
        return 1;
    }
    if (!text.starts_with("%0")) return std::nullopt;
    std::uint8_t digits = 0; // no file's name is longer
    const auto [end, error] = std::from_chars(text.data() + 1, text.data() + text.size(), digits);
    const std::string_view rest = text.substr(static_cast<std::size_t>(end - text.data()));
    if (error != std::errc{} || !rest.starts_with('d')) return std::nullopt;
    text = rest.substr(1);
    return std::max<std::size_t>(digits, 1);
}

} // namespace

AnimationDestination::AnimationDestination(Path name) : name_{std::move(name)} {
    if (name_ == "-") return;
    if (isEmbedded(name_)) fail("{}: a built-in file cannot be changed; save under another name", name_.string());
    const std::string extension = extensionOf(name_);
    if (extension == ".gif") {
        format_ = Format::Gif;
    } else if (extension == ".webp") {
        format_ = Format::Webp;
    } else if (extension == ".png" || extension == ".exr" || extension.empty()) {
        format_ = extension == ".exr" ? Format::NumberedExr : Format::NumberedPng;
        parseNumberedName();
    } else {
        fail("{}: an animation is written as .gif, as .webp, or as numbered .png or .exr files. For a video, pipe "
             "'-o -' into 'ffmpeg -i -'",
             name_.string());
    }
}

void AnimationDestination::parseNumberedName() {
    const std::string fileName = name_.filename().string();
    for (std::string_view rest = fileName; !rest.empty();) {
        if (const auto digits = takeFrameField(rest)) {
            if (digits_ != 0) fail("{}: the name has more than one place for the frame's number", name_.string());
            digits_ = *digits;
        } else {
            (digits_ == 0 ? prefix_ : suffix_) += rest.front();
            rest.remove_prefix(rest.starts_with("%%") ? 2 : 1);
        }
    }
    if (digits_ == 0) {
        fail("{}: the file's name needs %d or %0Nd for the frame's number, as in frame-%03d.png, unless it ends in "
             ".gif or .webp",
             name_.string());
    }
}

Path AnimationDestination::fileOf(int frame) const {
    return isNumbered() ? name_.parent_path() / fmt::format("{}{:0{}}{}", prefix_, frame, digits_, suffix_) : name_;
}

std::vector<Path> AnimationDestination::files(int frames) const {
    if (format_ == Format::Stream) return {};
    if (!isNumbered()) return {name_};
    std::vector<Path> all;
    all.reserve(static_cast<std::size_t>(frames));
    for (int frame = 0; frame < frames; ++frame) all.push_back(fileOf(frame));
    return all;
}

} // namespace shadelab
