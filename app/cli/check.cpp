#include "cli/check_output.hpp"
#include "cli/commands.hpp"
#include "cli/reporting.hpp"
#include "common/font.hpp"

#include <shadelab/check/sample_programs.hpp>
#include <shadelab/core/escaping.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/core/shard.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <mutex>
#include <set>

namespace shadelab::cli {
namespace {

/// What is asked of every program.
check::Request sharedRequest(const CheckOptions& options) {
    const std::vector<std::string> laws{check::lawNames.begin(), check::lawNames.end()};
    for (const std::string& law : options.allowed) {
        if (std::ranges::count(laws, law) == 0)
            fail("--allow: there is no law '{}'; {}", excerpt(law), suggestion(law, laws));
    }
    Scene scene;
    for (const std::string& setting : options.settings) {
        at("--set " + excerpt(setting), [&] {
            const std::string_view key = splitSetting(setting).key;
            if (!key.starts_with("input.") && key != "render.light_space")
                fail("check makes its own scenes, so it takes only input.NAME and render.light_space");
            applySetting(scene, setting);
        });
    }
    return {.inputs = scene.inputs,
            .lightSpace = scene.render.lightSpace,
            .allowed = options.allowed,
            .like = options.like,
            .scenes = options.scenes,
            .wantsPictures = !options.pictures.empty()};
}

/// Loads what `--like` and `--scene` name, so that a mistake in them is reported once, and not as every program's.
std::vector<Scene> loadReferences(const CheckOptions& options) {
    std::vector<Scene> scenes;
    if (options.like.empty()) return scenes;
    at("--like " + excerpt(options.like), [&] {
        applyMode(scenes.emplace_back().render, options.like);
        resolveFiles(scenes.back(), nullptr);
    });
    for (const Path& file : options.scenes) {
        LoadedScene loaded = at("--scene", [&] { return loadScene(file, nullptr); });
        app::printWarnings(loaded.warnings);
        scenes.push_back(std::move(loaded.scene));
    }
    return scenes;
}

/// The start of the names of each program's pictures. No two are alike, even where letter case does not count.
std::vector<std::string> pictureStems(std::span<const check::CheckedProgram> programs) {
    constexpr std::size_t maxBytes = 180; // a file's name may have 255
    std::vector<std::string> stems = programLabels(programs);
    std::set<std::string> taken;
    for (std::string& stem : stems) {
        std::string base = Path{stem}.replace_extension().string();
        base = printableText(base.substr(base.size() - std::min(base.size(), maxBytes)));
        std::ranges::replace_if(
            base, [](char c) { return std::string_view{R"(/\:*?"<>|)"}.find(c) != std::string::npos; }, '_');
        stem = base;
        for (int number = 2; !taken.insert(lowerCase(stem)).second; ++number) stem = fmt::format("{}-{}", base, number);
    }
    return stems;
}

Path picturePath(const Path& folder, std::string_view stem, std::string_view law, std::size_t index) {
    return folder / fmt::format("{}-{}-{}.png", stem, law, index + 1);
}

/// Refuses an output that is also an input. Finding the includes takes time, so it is done only if an output exists.
void protectInputs(const CheckOptions& options, std::span<const check::CheckedProgram> programs,
                   std::span<const std::string> stems) {
    std::vector<Path> outputs{options.junit, options.csv};
    std::vector<std::string_view> laws{check::lawNames.begin(), check::lawNames.end()};
    laws.push_back(check::likenessName);
    for (const std::string& stem : options.pictures.empty() ? stems.first(0) : stems) {
        for (const std::string_view law : laws) {
            for (const std::size_t index : {0U, 1U}) outputs.push_back(picturePath(options.pictures, stem, law, index));
        }
    }
    std::erase_if(outputs, [](const Path& output) { return !isFile(output); });
    const std::vector<Scene> references = loadReferences(options);
    if (outputs.empty()) return;
    std::vector<Path> inputs = options.scenes;
    for (const check::CheckedProgram& program : programs)
        std::ranges::move(check::filesOfProgram(program.submission.files), std::back_inserter(inputs));
    for (const Path& output : outputs) {
        refuseToReplace(output, inputs);
        for (const Scene& scene : references) refuseToReplace(output, scene);
    }
}

void makePictureFolder(const Path& folder) {
    std::error_code error;
    std::filesystem::create_directory(folder, error);
    if (error) fail("-o {}: cannot make this folder: {}", folder.string(), error.message());
}

Image withCaption(const check::Picture& picture, const app::Font& font) {
    constexpr int textSize = 15;
    constexpr int margin = 8;
    Image image{picture.image.width, picture.image.height + textSize + 2 * margin};
    std::ranges::copy(picture.image.rgba, image.rgba.begin());
    for (std::size_t i = picture.image.rgba.size(); i < image.rgba.size(); ++i) image.rgba[i] = i % 4 == 3 ? 255 : 20;
    font.draw(image, {margin, image.height - margin - textSize / 5}, picture.caption, textSize,
              std::max(image.width - 2 * margin, 1), {236, 238, 242});
    return image;
}

/// Checks the programs on all cores. Their pictures are written as they come, so that a class's need not be kept.
void checkAll(std::span<check::CheckedProgram> programs, std::span<const std::string> stems,
              const check::Request& shared, const Path& pictureFolder, bool showsProgress) {
    std::optional<app::Font> font;
    if (shared.wantsPictures) font.emplace();
    std::mutex mutex;
    std::size_t done = 0;
    parallelFor(programs.size(), [&](std::size_t i) {
        auto& [submission, report] = programs[i];
        check::Request request = shared;
        request.files = submission.files;
        report = submission.error.empty() ? check::checkProgram(request) : check::Report{.error = submission.error};
        const std::scoped_lock lock{mutex};
        for (check::LawResult& law : report.laws) {
            for (std::size_t index = 0; index < law.pictures.size(); ++index)
                writePng(picturePath(pictureFolder, stems[i], law.name, index),
                         withCaption(law.pictures[index], *font));
            law.pictures.clear();
        }
        if (showsProgress) showProgress(fmt::format("Checked {} of {}", ++done, counted(programs.size(), "program")));
    });
    if (showsProgress) showProgress("");
}

Status copyExercises(const Path& folder) {
    const std::vector<Path> copies = check::copySamplePrograms(folder);
    fmt::print("{} has the starter program and {}. Any that were already there are unchanged.\n"
               "Each exercise has one mistake, and its first lines say what to look at. Begin with:\n"
               "  shadelab sample:/goblet.obj --mode {}\n",
               folder.string(), counted(copies.size() / 2 - 1, "exercise"), copies.at(2).string());
    return Status::Done;
}

} // namespace

Status runCheck(const CheckOptions& options, bool json) {
    if (!options.exercises.empty()) return copyExercises(options.exercises);
    if (options.paths.empty()) fail("PATH is required. See 'shadelab check --help'");
    refuseZips(options.paths);
    const check::Request request = sharedRequest(options);
    const Shard shard = parseShard(options.shard);
    checkReportNames({"--junit", options.junit}, {"--csv", options.csv});
    std::vector<check::CheckedProgram> all;
    for (check::Submission& found : check::findSubmissions(options.paths)) all.push_back({std::move(found)});
    if (all.empty()) fail("no programs found; a program is a pair of files such as phong.vert and phong.frag");
    const std::vector<std::string> allStems = pictureStems(all);
    protectInputs(options, all, allStems);
    if (request.wantsPictures) makePictureFolder(options.pictures);

    std::vector<check::CheckedProgram> programs;
    std::vector<std::string> stems;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (!shard.takes(i)) continue;
        programs.push_back(all[i]);
        stems.push_back(allStems[i]);
    }
    checkAll(programs, stems, request, options.pictures, programs.size() > 1);

    const bool withLikeness = !options.like.empty();
    if (!options.junit.empty()) writeFile(options.junit, check::junitReport(programs));
    if (!options.csv.empty()) writeFile(options.csv, check::csvReport(programs, withLikeness));
    if (json) printJson(checkJson(programs));
    if (all.size() == 1 && programs.size() == 1) {
        if (!programs[0].report.error.empty()) fail("{}", printableText(programs[0].report.error));
        for (const std::string& warning : programs[0].report.warnings) app::printWarnings({printableText(warning)});
        if (!json) printFindings(programs[0]);
    } else if (!json) {
        printMarks(programs, withLikeness);
    }
    const auto passes = [](const check::CheckedProgram& program) { return program.report.passed; };
    return std::ranges::all_of(programs, passes) ? Status::Done : Status::Failed;
}

} // namespace shadelab::cli
