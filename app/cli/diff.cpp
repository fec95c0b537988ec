#include "cli/commands.hpp"
#include "cli/json.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/measure/flip.hpp>
#include <shadelab/measure/image_difference.hpp>

namespace shadelab::cli {

bool reportDifference(const Image& a, const Image& b, const Tolerance& tolerance, bool json,
                      std::optional<double> knownFlip) {
    if (std::isnan(tolerance.maxShare)) fail("--max-share cannot be nan; it takes a number from 0 to 1");
    if (a.width != b.width || a.height != b.height) {
        if (json) printJson({{"match", false}, {"same_size", false}});
        fmt::print(json ? stderr : stdout, "The pictures differ in size: {}x{} and {}x{}\n", a.width, a.height, b.width,
                   b.height);
        return false;
    }
    const ImageDifference difference = compareImages(a, b);
    const double share = difference.fractionBeyond(tolerance.levels);
    const bool match = share <= tolerance.maxShare;
    const double flip = knownFlip ? *knownFlip : flipBetween(a, b).mean;
    if (json) {
        printJson({{"match", match},
                   {"same_size", true},
                   {"pixels_beyond", difference.countBeyond(tolerance.levels)},
                   {"share_beyond", share},
                   {"rmse", difference.rmse},
                   {"max_error", difference.maxError()},
                   {"psnr", toJson(difference.psnr())},
                   {"flip", flip}});
    } else {
        fmt::print("The pictures {}: {} pixels ({:.3g}%) are off by over {}/255, and {:.3g}% may be. The worst is off "
                   "by {}/255; RMSE {:.4f}, FLIP {:.4f}\n",
                   match ? "match" : "differ", difference.countBeyond(tolerance.levels), 100 * share, tolerance.levels,
                   100 * tolerance.maxShare, difference.maxLevels, difference.rmse, flip);
    }
    return match;
}

Image differenceMap(const Image& a, const Image& b) {
    return heatMap(a, b, compareImages(a, b).maxLevels);
}

Status runDiff(const DiffOptions& options, bool json) {
    app::requirePngName(options.output);
    requireWritablePath(options.output);
    if (isSameFile(options.output, options.first) || isSameFile(options.output, options.second))
        fail("{}: -o would replace one of the two pictures", options.output.string());
    const Image a = readImage(options.first);
    const Image b = readImage(options.second);
    const bool maps = !options.output.empty() && a.width == b.width && a.height == b.height;
    std::optional<double> meanFlip;
    if (maps && options.flip) {
        const Flip flip = flipBetween(a, b);
        writePng(options.output, flip.map);
        meanFlip = flip.mean;
    } else if (maps) {
        writePng(options.output, differenceMap(a, b));
    }
    return reportDifference(a, b, options.tolerance, json, meanFlip) ? Status::Done : Status::Failed;
}

} // namespace shadelab::cli
