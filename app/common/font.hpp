#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/image.hpp>

#include <glm/glm.hpp>

#include <array>
#include <list>
#include <memory>
#include <set>

struct stbtt_fontinfo;

namespace shadelab::app {

/// A font's file in memory.
class Face {
public:
    /// `index` chooses among the fonts of a collection.
    explicit Face(const Path& file, int index = 0);
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;
    ~Face();

    /// False too if the file is of a kind that cannot be drawn.
    [[nodiscard]] bool has(char32_t character) const;
    [[nodiscard]] const stbtt_fontinfo* info() const { return info_.get(); }

    std::string bytes;
    int number;

private:
    std::unique_ptr<stbtt_fontinfo> info_;
};

/// Finds installed fonts for the characters that the main font lacks. The search is lazy, since it is slow.
class FallbackFaces {
public:
    /// Null if no font has it.
    Face* faceFor(char32_t character);

private:
    std::list<Face> faces_;
    std::set<char32_t> searched_;
};

/// Writes text into images.
class Font {
public:
    /// Throws MachineError if no font is installed.
    Font();

    [[nodiscard]] int width(std::string_view text, int size) const;

    /// `start` is on the baseline. Text that would be wider than `maxWidth` is set smaller.
    void draw(Image& image, const glm::ivec2& start, std::string_view text, int size, int maxWidth,
              const std::array<std::uint8_t, 3>& color) const;

private:
    [[nodiscard]] const stbtt_fontinfo* infoFor(char32_t character) const;

    Face face_;
    mutable FallbackFaces fallbacks_;
};

} // namespace shadelab::app
