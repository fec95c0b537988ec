#include "common/sheet.hpp"

#include <shadelab/measure/flip.hpp>
#include <shadelab/measure/image_difference.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::app {
namespace {

constexpr std::array<std::uint8_t, 3> sheetBackground{18, 19, 23};
constexpr std::array<std::uint8_t, 3> sheetText{236, 238, 242};
constexpr std::array<std::uint8_t, 3> sheetFaintText{160, 165, 176};

void fill(Image& image, int left, int top, int width, int height, const std::array<std::uint8_t, 3>& color) {
    for (int y = top; y < top + height; ++y) {
        for (int x = left; x < left + width; ++x)
            std::ranges::copy(std::array<std::uint8_t, 4>{color[0], color[1], color[2], 255}, image.pixel(x, y));
    }
}

/// The columns to cut from each side of a wide picture because only background is there.
int emptyMargin(const Comparison& sheet) {
    constexpr int minCroppedWidth = 640;
    const int width = sheet.reference.width;
    const int padding = width / 30; // of background, left beside the model
    int margin = width < minCroppedWidth ? 0 : std::max(0, (width - sheet.reference.height * 9 / 10) / 2);
    for (const ComparedMode& pane : sheet.modes) {
        const auto isEmpty = [&](int x, int y) {
            return std::equal(pane.picture.pixel(x, y), pane.picture.pixel(x + 1, y), pane.picture.pixel(0, 0));
        };
        for (int y = 0; y < pane.picture.height; ++y) {
            for (int x = 0; x < margin + padding && margin > 0; ++x) {
                if (!isEmpty(x, y) || !isEmpty(width - 1 - x, y)) margin = std::max(0, x - padding);
            }
        }
    }
    return margin;
}

void paste(Image& sheet, int left, int top, const Image& picture, int margin) {
    for (int y = 0; y < picture.height; ++y)
        std::copy(picture.pixel(margin, y), picture.pixel(picture.width - margin, y), sheet.pixel(left, top + y));
}

} // namespace

void SheetStyle::makeRoomFor(const Comparison& sheet) {
    margin = std::min(margin, emptyMargin(sheet));
    if (useFlip) fullLevels = 255;
    for (const ComparedMode& pane : sheet.modes)
        fullLevels = std::max(fullLevels, static_cast<int>(std::lround(255 * pane.maxError)));
}

Image drawSheet(const Comparison& sheet, bool useFlip) {
    SheetStyle style{.useFlip = useFlip};
    style.makeRoomFor(sheet);
    return drawSheet(sheet, style, Font{});
}

Image drawSheet(const Comparison& sheet, const SheetStyle& style, const Font& font) {
    const int margin = style.margin;
    const int count = static_cast<int>(sheet.modes.size());
    const int columns = count <= 5 ? count : 4;
    const int width = sheet.reference.width - 2 * margin;
    const int height = sheet.reference.height;
    constexpr int minCellWidth = 190; // leaves room for the labels under a small picture
    const int cell = std::max(width, minCellWidth);
    const int unit = std::max(12, std::min(cell, 3 * height / 2) / 24); // the size of small text
    const int blockHeight = 2 * height + 5 * unit;

    Image image{columns * (cell + unit) + unit, (count + columns - 1) / columns * blockHeight + 4 * unit};
    fill(image, 0, 0, image.width, image.height, sheetBackground);

    for (int i = 0; i < count; ++i) {
        const ComparedMode& pane = sheet.modes[static_cast<std::size_t>(i)];
        const int left = unit + i % columns * (cell + unit);
        const int top = i / columns * blockHeight + 3 * unit;
        const std::string time = style.showsTimes ? fmt::format("{:.1f} ms", pane.milliseconds) : "";
        const int timeWidth = font.width(time, unit);
        font.draw(image, {left, top - 3 * unit / 4}, pane.label, 3 * unit / 2, cell - timeWidth - unit, sheetText);
        font.draw(image, {left + cell - timeWidth, top - 3 * unit / 4}, time, unit, cell, sheetFaintText);
        paste(image, left, top, pane.picture, margin);

        const auto psnr = pane.psnr;
        const std::string figures =
            psnr ? fmt::format("FLIP {:.4f}    RMSE {:.4f}    max {:.3f}", pane.flip, pane.rmse, pane.maxError)
                 : std::string{pane.label == sheet.against ? "the reference" : "no difference"};
        font.draw(image, {left, top + height + 11 * unit / 8}, figures, unit, cell, psnr ? sheetText : sheetFaintText);
        paste(image, left, top + height + 2 * unit,
              style.useFlip ? flipBetween(sheet.reference, pane.picture).map
                            : heatMap(pane.picture, sheet.reference, style.fullLevels),
              margin);
    }

    const int baseline = image.height - 3 * unit / 2;
    const std::string caption = fmt::format("{} from {}:   0", style.useFlip ? "FLIP" : "Difference", sheet.against);
    const int barLeft = 3 * unit / 2 + std::min(font.width(caption, unit), image.width / 2);
    const int barWidth = std::min(14 * unit, image.width / 5);
    font.draw(image, {unit, baseline}, caption, unit, image.width / 2, sheetFaintText);
    for (int x = 0; x < barWidth; ++x)
        fill(image, barLeft + x, baseline - 3 * unit / 4, 1, 3 * unit / 4,
             heatColor(static_cast<double>(x) / barWidth));
    const std::string fullScale = fmt::format("{:.3f}{}", style.fullLevels / 255.0, style.mayExceedScale ? "+" : "");
    font.draw(image, {barLeft + barWidth + unit / 2, baseline}, fullScale, unit, 4 * unit, sheetFaintText);
    return image;
}

} // namespace shadelab::app
