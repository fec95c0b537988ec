#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/image.hpp>

#include <glm/glm.hpp>

#include <array>
#include <memory>

struct stbtt_fontinfo;

namespace shadelab::cli {

/// An installed font with Latin, Greek and Cyrillic letters: Inter if it is there, else DejaVu Sans.
std::optional<Path> findFont(bool bold);

/// Writes text into images.
class Font {
public:
    /// Throws MachineError if no font is installed.
    Font();
    Font(const Font&) = delete;
    Font& operator=(const Font&) = delete;
    ~Font();

    [[nodiscard]] int width(std::string_view text, int size) const;

    /// `start` is on the baseline. Text that would be wider than `room` is set smaller.
    void draw(Image& image, const glm::ivec2& start, std::string_view text, int size, int room,
              const std::array<std::uint8_t, 3>& color) const;

private:
    std::string bytes_;
    std::unique_ptr<stbtt_fontinfo> face_;
};

} // namespace shadelab::cli
