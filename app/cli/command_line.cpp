#include "cli/commands.hpp"

#include <shadelab/check/check.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/animation/motion.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <CLI/CLI.hpp>
#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::cli {
namespace {

struct Arguments {
    app::InputOptions input;
    RenderOptions render;
    CompareOptions compare;
    DiffOptions diff;
    FitOptions fit;
    TestOptions test;
    CheckOptions check;
    ExportCommandOptions exporting;
    Path course;
    Path thumbnails;
    glm::ivec2 pixel{0};
    bool json = false;
};

// CLI11 would cut a path at its first space.
CLI::Option* addPath(CLI::App& command, const std::string& name, Path& path, const std::string& help) {
    return command.add_option_function<std::string>(
                      name, [&path](const std::string& text) { path = text; }, help)
        ->type_name("FILE");
}

CLI::Option* addPaths(CLI::App& command, const std::string& name, std::vector<Path>& paths, const std::string& help) {
    return command.add_option_function<std::vector<std::string>>(
        name, [&paths](const auto& texts) { paths.assign(texts.begin(), texts.end()); }, help);
}

CLI::App& withInput(CLI::App& command, app::InputOptions& input, bool required = true) {
    addPath(command, "INPUT", input.input, "A model, a scene (.toml) or lesson:NAME")
        ->required(required)
        ->type_name("");
    // `each` sees a value whole; a vector option would split `light=[]` and `kd=[1,0,0]`.
    command.add_option("--set", "Set a scene key, such as material.*.shininess=80; repeatable")
        ->type_name("KEY=VALUE")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->each([&input](const std::string& text) { input.settings.push_back(text); });
    command
        .add_option("--mode", input.mode,
                    fmt::format("{}; SHADING:REFLECTION; a .glsl reflection; or your own A.vert+B.frag",
                                fmt::join(modeNames(), ", ")))
        ->type_name("MODE");
    command.add_option("--resolution", input.resolution, "The picture's size")->type_name("WxH");
    command.add_option("--up", input.up, "The model's up axis (+Y, +Z, ...) where its file names none")
        ->type_name("AXIS");
    command.add_flag("--file-lights", input.fileLights, "Use the lights in the model's file");
    command.add_flag("--file-camera", input.fileCamera, "Use the camera in the model's file");
    return command;
}

void addTolerance(CLI::App& command, Tolerance& tolerance) {
    command.add_option("--tolerance", tolerance.levels, "Levels of 255 by which a pixel may differ (2)")
        ->check(CLI::Range(0, 255).description(""))
        ->type_name("N");
    command.add_option("--max-share", tolerance.maxShare, "The share of pixels that may differ by more (0.001)")
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->type_name("X");
}

/// Returns `--frames`.
CLI::Option* addFrames(CLI::App& command, FramesOptions& options) {
    CLI::Option* frames = command
                              .add_option_function<int>(
                                  "--frames", [&options](int count) { options.count = count; },
                                  "Draw the clip in N frames, to a .gif, a .webp, a name with %d, or - for ffmpeg")
                              ->check(CLI::Range(1, AnimationOptions::maxFrames).description(""))
                              ->type_name("N");
    command.add_flag("--turntable", options.turntable, "With --frames, turn the objects once about +Y instead")
        ->needs(frames);
    command
        .add_option_function<double>(
            "--fps", [&options](double fps) { options.fps = fps; }, "With --frames, the frames in a second (30)")
        ->check(CLI::Range(AnimationOptions::minFps, AnimationOptions::maxFps).description(""))
        ->needs(frames)
        ->type_name("X");
    return frames;
}

void addTestOptions(CLI::App& test, TestOptions& options) {
    testing::SuiteOptions& suite = options.suite;
    addPaths(test, "PATH", suite.paths, "Test files, or folders to search for *.test.glsl")->required()->type_name("");
    test.add_option("--filter", suite.filter, "Run only the tests whose NAME or FILE.NAME matches")->type_name("GLOB");
    test.add_flag("--list", options.list, "Name the tests and run none");
    test.add_option("--seed", suite.seed, "The seed of the properties' inputs (1)")->type_name("N");
    test.add_option("--timeout", suite.timeout, "Seconds that one test may take (30)")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("S");
    test.add_option("--shard", suite.shard, "Run the Ith of N parts of the tests, or of the mutants")->type_name("I/N");
    addPaths(test, "-I", suite.includeFolders, "A folder to search for includes; repeatable")
        ->allow_extra_args(false)
        ->type_name("DIR");
    test.add_option("-D", suite.defines, "Define a macro; repeatable")
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE");
    test.add_option("--dialect", suite.dialect, "The #version of shaders that have none, such as 100, '300 es' or 330")
        ->type_name("VERSION");
    addPath(test, "--junit", options.junit, "Write the results as JUnit XML");
    addPath(test, "--coverage", options.coverage, "Write line and branch coverage as lcov, and print a summary");
    test.add_flag("--mediump", suite.mediump, "Do mediump and lowp arithmetic in 16-bit floats, as phones do");
    test.add_flag("--trace", suite.trace, "Show each assignment of a failing case, with its line and value");
    CLI::Option* strict = test.add_flag("--strict", suite.strict, "Fail where GLSL leaves a result undefined");
    test.add_option(
            "--allow", suite.allowed,
            fmt::format("With --strict, turn off a check: {}; repeatable", fmt::join(testing::strictCheckNames, ", ")))
        ->allow_extra_args(false)
        ->delimiter(',')
        ->needs(strict)
        ->type_name("CHECK");
    CLI::Option* mutate =
        test.add_flag("--mutate", suite.mutate,
                      "Mutation testing: change the included files, and list the mutants that no test catches");
    test.add_option("--mutate-only", suite.mutateOnly,
                    "With --mutate, change only the files or functions that match; repeatable")
        ->allow_extra_args(false)
        ->needs(mutate)
        ->type_name("GLOB");
    test.add_option("--min-score", options.minScore,
                    "With --mutate, the fraction of mutants that must be caught, from 0 to 1 (0)")
        ->check(CLI::Range(0.0, 1.0).description(""))
        ->needs(mutate)
        ->type_name("X");
    test.add_flag("--watch", options.watch, "Run again whenever a file is saved");
}

void addCheckOptions(CLI::App& command, CheckOptions& options) {
    CLI::Option* paths =
        addPaths(command, "PATH", options.paths, "A shader, A.vert+B.frag, or a folder to search for programs")
            ->type_name("");
    command
        .add_option("--allow", options.allowed,
                    fmt::format("Excuse a law: {}; repeatable", fmt::join(check::lawNames, ", ")))
        ->allow_extra_args(false)
        ->delimiter(',')
        ->type_name("LAW");
    CLI::Option* like = command.add_option("--like", options.like, "Also demand the picture of this mode or program")
                            ->type_name("MODE");
    addPaths(command, "--scene", options.scenes, "With --like, a scene or model in which to compare; repeatable")
        ->allow_extra_args(false)
        ->needs(like)
        ->type_name("INPUT");
    command.add_option("--set", "Set input.NAME or render.light_space for every program; repeatable")
        ->type_name("KEY=VALUE")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->each([&options](const std::string& text) { options.settings.push_back(text); });
    addPath(command, "-o,--output", options.pictures, "Write the two pictures that show each broken law")
        ->type_name("FOLDER");
    addPath(command, "--junit", options.junit, "Write the results as JUnit XML");
    addPath(command, "--csv", options.csv, "Write the results as a table, with a row for each program");
    command.add_option("--shard", options.shard, "Check the Ith of N parts of the programs")->type_name("I/N");
    addPath(command, "--exercises", options.exercises,
            "Copy a starter program and exercises to mend, and check nothing")
        ->excludes(paths)
        ->type_name("FOLDER");
}

void addCommands(CLI::App& app, Arguments& a, std::optional<Status>& status) {
    const auto command = [&](const char* name, const char* help, const std::function<Status()>& action) -> CLI::App& {
        return *app.add_subcommand(name, help)->group("Commands")->footer(" ")->callback([&status, action] {
            status = action();
        });
    };
    const auto addJson = [&](CLI::App& to) { to.add_flag("--json", a.json, "Print one JSON object"); };

    CLI::App& render = withInput(
        command("render", "Draw a picture, with no display", [&a] { return runRender(a.input, a.render); }), a.input);
    addPath(render, "-o,--output", a.render.output, "The PNG to write, or an .exr for linear HDR radiance");
    addPath(render, "--reference", a.render.reference, "A PNG that the picture must match");
    addTolerance(render, a.render.tolerance);
    addFrames(render, a.render.frames)->excludes("--reference", "--tolerance", "--max-share");

    CLI::App& compare = withInput(command("compare", "Draw several modes on one sheet, with their differences",
                                          [&a] { return runCompare(a.input, a.compare, a.json); }),
                                  a.input);
    addPath(compare, "-o,--output", a.compare.output, "The PNG to write");
    auto* modes = compare.add_option("--modes", a.compare.modes, "The modes to draw (flat,gouraud,phong,blinn-phong)")
                      ->type_name("A,B,...");
    compare.add_flag("--panes", a.compare.panes, "Draw the scene's own panes instead")->excludes(modes);
    compare.add_flag("--flip", a.compare.flip, "Map the differences by FLIP, a perceptual error metric");
    compare.add_option("--against", a.compare.against, "The mode to measure from (phong, else the last)")
        ->type_name("MODE");
    addJson(compare);
    addFrames(compare, a.compare.frames)->excludes("--json");

    CLI::App& probe = withInput(command("probe", "Explain one pixel's colour, term by term",
                                        [&a] { return runProbe(a.input, a.pixel, a.json); }),
                                a.input);
    probe.add_option("X", a.pixel.x, "From the left, counted from 0")->required()->type_name("");
    probe.add_option("Y", a.pixel.y, "From the top")->required()->type_name("");
    addJson(probe);

    addJson(withInput(
        command("info", "Describe a model, and what import repaired", [&a] { return runInfo(a.input, a.json); }),
        a.input));

    CLI::App& save = withInput(command("export", "Write the scene, its meshes, its materials or its shaders to a file",
                                       [&a] { return runExport(a.input, a.exporting); }),
                               a.input);
    addPath(save, "-o,--output", a.exporting.output, fmt::format("The file to write: {}", exportExtensions()))
        ->required();
    CLI::Option* writeBack =
        save.add_flag("--write-back", a.exporting.writeBack,
                      "Write the model's own FBX or glTF file, with only the edited materials changed");
    save.add_option("--dialect", a.exporting.dialect,
                    "The GLSL version of a .frag and its .vert: 330 or '300 es' (330)")
        ->excludes(writeBack)
        ->type_name("VERSION");

    CLI::App& fit = withInput(command("fit", "Find the materials that bring the picture closest to a target",
                                      [&a] { return runFit(a.input, a.fit, a.json); }),
                              a.input);
    fit.add_option("--to", a.fit.target, "A PNG from the same camera and lights, or a mode")
        ->required()
        ->type_name("TARGET");
    addPath(fit, "-o,--output", a.fit.output, "The scene (.toml) to write");
    fit.add_option("--keys", a.fit.keys, "The keys that may change (ka,kd,ks,shininess)")->type_name("A,B,...");
    fit.add_option("--material", "Fit only this material; repeatable")
        ->type_name("NAME")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->each([&a](const std::string& name) { a.fit.materials.push_back(name); });
    addJson(fit);

    CLI::App& diff = command("diff", "Compare two pictures", [&a] { return runDiff(a.diff, a.json); });
    addPath(diff, "A", a.diff.first, "A picture")->required()->type_name("");
    addPath(diff, "B", a.diff.second, "Another")->required()->type_name("");
    addPath(diff, "-o,--output", a.diff.output, "A heat map to write");
    diff.add_flag("--flip", a.diff.flip, "Map the difference by FLIP, a perceptual error metric");
    addTolerance(diff, a.diff.tolerance);
    addJson(diff);

    CLI::App& laws = command("check", "Find the classic lighting mistakes in your own shaders",
                             [&a] { return runCheck(a.check, a.json); });
    addCheckOptions(laws, a.check);
    addJson(laws);

    addTestOptions(command("test", "Run GLSL unit tests", [&a] { return runTest(a.test); }), a.test);
    CLI::App& lessons = command("lessons", "List the lessons of a course, by chapter", [&a] {
        return a.thumbnails.empty() ? runLessons(a.course) : runLessonThumbnails(a.thumbnails);
    });
    addPath(lessons, "COURSE", a.course, "A folder or a .zip of scenes (the built-in course)")->type_name("");
    // Only scripts/pictures uses this, so the help leaves it out.
    addPath(lessons, "--thumbnails", a.thumbnails, "")->group("");
    command("driver", "Name the OpenGL renderer and version in use", runDriver);
}

/// `shadelab rendr model.obj` would otherwise complain of a second input.
void catchMisspeltCommand(const CLI::App& app, const std::string& first) {
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    if (first.find_first_of("-./:") != std::string::npos || std::ranges::count(names, first) != 0) return;
    if (std::error_code error; std::filesystem::exists(first, error)) return; // a file, or a course's folder
    fail("'{}' is neither a file nor a command; {}", excerpt(first), suggestion(first, names));
}

} // namespace

Status run(int argc, char** argv, const OpenWindow& openWindow) {
    CLI::App app{
        "shadelab lights your models per vertex or per pixel, shows why a pixel has its colour, and tests GLSL.\n"
        "With no command, it opens INPUT or a sample in the window.",
        "shadelab"};
    app.set_version_flag("-V,--version", "shadelab " SHADELAB_VERSION);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.get_formatter()->label("REQUIRED", "");
    app.allow_windows_style_options(false); // or on Windows, a path that starts with a slash would be an option
    app.require_subcommand(0, 1);
    Arguments arguments;
    std::optional<Status> status;
    addCommands(app, arguments, status);
    withInput(app, arguments.input, false);
    app.footer("'shadelab COMMAND --help' gives a command's options.\n"
               "Exit status: 0 done; 1 a test, check or comparison failed; 2 bad input;\n"
               "3 no OpenGL 4.1, no display, too little memory, or an internal error.");
    if (argc > 1) catchMisspeltCommand(app, argv[1]);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return Status::Done;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        fail("{}. See 'shadelab {}--help'", error.what(), chosen.empty() ? "" : chosen[0]->get_name() + " ");
    }
    if (!status) openWindow(arguments.input);
    return status.value_or(Status::Done);
}

} // namespace shadelab::cli
