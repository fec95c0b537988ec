#pragma once

// Each command's options, as plain values, and the function that runs it.

#include "cli/command_line.hpp"
#include "common/input.hpp"

#include <shadelab/core/image.hpp>
#include <shadelab/testing/suite.hpp>

namespace shadelab::cli {

struct Tolerance {
    int levels = 2;
    double maxShare = 0.001;
};

struct FramesOptions {
    std::optional<int> count; ///< absent for a single picture
    std::optional<double> fps;
    bool turntable = false;
};

struct RenderOptions {
    Path output;
    Path reference;
    Tolerance tolerance;
    FramesOptions frames;
};

struct CompareOptions {
    Path output;
    std::string modes = "flat,gouraud,phong,blinn-phong";
    std::string against;
    bool panes = false;
    bool flip = false;
    FramesOptions frames;
};

struct ExportCommandOptions {
    Path output;
    bool writeBack = false;
    std::string dialect;
};

struct DiffOptions {
    Path first;
    Path second;
    Path output;
    Tolerance tolerance;
    bool flip = false;
};

struct FitOptions {
    std::string target;
    Path output;
    std::string keys = "ka,kd,ks,shininess";
    std::vector<std::string> materials;
};

struct TestOptions {
    testing::SuiteOptions suite;
    Path junit;
    Path coverage;
    double minScore = 0;
    bool list = false;
    bool watch = false;
};

struct CheckOptions {
    std::vector<Path> paths;
    std::vector<std::string> allowed;
    std::string like;
    std::vector<Path> scenes;
    std::vector<std::string> settings;
    std::string shard = "1/1";
    Path junit;
    Path csv;
    Path pictures;  ///< a folder
    Path exercises; ///< a folder to copy the sample programs into, instead of checking any
};

Status runRender(const app::InputOptions& input, const RenderOptions& options);
Status runCompare(const app::InputOptions& input, const CompareOptions& options, bool json);
Status runProbe(const app::InputOptions& input, const glm::ivec2& pixel, bool json);
Status runInfo(const app::InputOptions& input, bool json);
Status runExport(const app::InputOptions& input, const ExportCommandOptions& options);
Status runFit(const app::InputOptions& input, const FitOptions& options, bool json);
Status runDiff(const DiffOptions& options, bool json);
Status runTest(const TestOptions& options);
Status runCheck(const CheckOptions& options, bool json);
Status runLessons(const Path& source); ///< empty for the built-in course
Status runLessonThumbnails(const Path& folder);
Status runDriver();

/// Prints how two pictures differ, and tells whether that is within the tolerance. `knownFlip` is their mean FLIP, if
/// the caller has it.
bool reportDifference(const Image& a, const Image& b, const Tolerance& tolerance, bool json,
                      std::optional<double> knownFlip = {});

/// A heat map whose scale suits the pair.
Image differenceMap(const Image& a, const Image& b);

} // namespace shadelab::cli
