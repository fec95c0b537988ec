#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/testing/passes/precision_inference.hpp>
#include <shadelab/testing/suite.hpp>

#include <algorithm>
#include <chrono>
#include <set>
#include <utility>

namespace shadelab::testing {
namespace {

constexpr std::string_view testSuffix = ".test.glsl";

/// The filter has GoogleTest's syntax: patterns separated by colons, and after a dash the patterns to exclude.
bool passesFilter(const std::string& filter, const std::string& name, const std::string& fullName) {
    const auto matches = [&](const std::string& patterns) {
        return std::ranges::any_of(split(patterns, ':'), [&](const std::string& pattern) {
            return matchesGlob(name, pattern) || matchesGlob(fullName, pattern);
        });
    };
    const std::size_t dash = filter.find('-');
    if (dash != std::string::npos && (dash == 0 || matches(filter.substr(0, dash))))
        return !matches(filter.substr(dash + 1));
    return matches(filter); // the dash may be part of a file's name
}

std::vector<std::string> driverExtensions() {
    std::vector<std::string> names;
    const auto finished = [&](std::size_t, TestResult result, std::string_view) { names = std::move(result.prints); };
    runInWorker({.kind = Workload::Kind::Extensions, .jobs = {{}}}, {.finished = finished});
    return names;
}

} // namespace

std::vector<Path> findTestFiles(std::span<const Path> paths) {
    namespace fs = std::filesystem;
    std::vector<Path> found;
    std::set<Path> known;
    for (const Path& path : paths) {
        std::error_code error;
        std::vector<Path> own;
        if (!fs::exists(path, error)) fail("{}: no such file or folder, so no tests found", path.string());
        if (!fs::is_directory(path, error)) own.push_back(path);
        for (const auto& entry :
             fs::recursive_directory_iterator{path, fs::directory_options::skip_permission_denied, error}) {
            if (lowerCase(entry.path().string()).ends_with(testSuffix) && isFile(entry.path()))
                own.push_back(normalPath(entry.path()));
        }
        std::ranges::sort(own);
        for (const Path& file : own) {
            if (known.insert(canonicalPath(file)).second) found.push_back(file);
        }
    }
    return found;
}

Suite::Suite(SuiteOptions given) : options{std::move(given)}, shard{parseShard(options.shard)} {
    std::optional<std::vector<std::string>> extensions; // asked for only if a file tests for one
    glsl::PreprocessorOptions preprocessor{.includeFolders = options.includeFolders};
    if (!options.dialect.empty()) preprocessor.dialect = glsl::versionNamed(options.dialect);
    if (options.mediump)
        preprocessor.assumedVersion = "100"; // so that `#ifdef GL_ES` lets a precision statement through
    preprocessor.onInclude = options.beforeReading;
    preprocessor.hasExtension = [&](const std::string& name) {
        if (!extensions) extensions = driverExtensions();
        return std::ranges::count(*extensions, name) != 0;
    };
    for (std::string define : options.defines) {
        const std::size_t equals = define.find('=');
        preprocessor.defines.push_back(equals == std::string::npos ? define + " 1" : define.replace(equals, 1, " "));
    }
    for (const Path& path : findTestFiles(options.paths)) {
        if (options.beforeReading) options.beforeReading(path);
        ++filesWithName_[path.filename()];
        try {
            files.push_back(parseTestFile({path, readText(path)}, preprocessor));
        } catch (const InputError& error) {
            errors.emplace_back(path, error.what());
        }
    }
    warnOfIdleOptions();
    for (std::size_t file = 0; file < files.size(); ++file) choose(file);
}

void Suite::warnOfIdleOptions() {
    if (files.empty() || !errors.empty()) return;
    std::vector<std::string>& warnings = files.front().warnings;
    if (options.mediump && std::ranges::none_of(files, declaresHalfPrecision))
        warnings.emplace_back(
            "--mediump finds no mediump or lowp float to round; precision has a meaning only in GLSL ES");
    const auto takesDialect = [](const TestFile& file) {
        return std::ranges::any_of(file.source.shaders, &IncludedShader::takesDialect);
    };
    if (!options.dialect.empty() && std::ranges::none_of(files, takesDialect))
        warnings.emplace_back(
            "--dialect does nothing, because no #include_shader names a shader that lacks a #version");
}

void Suite::choose(std::size_t file) {
    const TestFile& parsed = files[file];
    std::vector<std::size_t>& chosen = chosen_.emplace_back();
    for (std::size_t test = 0; test < parsed.tests.size(); ++test) {
        const TestOutcome outcome{.file = file, .test = test};
        if (!passesFilter(options.filter, parsed.tests[test].name, nameOf(outcome))) continue;
        const bool inShard = shard.takes(matching++);
        if (!inShard && !options.mutate) continue;
        outcomes.push_back(outcome);
        chosen.push_back(test);
    }
    std::vector<std::uint64_t*>& counters = counters_.emplace_back();
    if (!options.coverage) return;
    for (const auto& [origin, decision, branch] : coveragePointsOf(parsed)) {
        FileCoverage& covered = coverage[canonicalPath(parsed.source.files[origin.file])];
        counters.push_back(decision ? &covered.decisions[{origin.line, *decision}][branch]
                                    : &covered.lines[origin.line]);
    }
}

std::string Suite::stemOf(const Path& path) const {
    const std::string name = (filesWithName_.at(path.filename()) > 1 ? path : path.filename()).generic_string();
    return decodeText(
        name.substr(0, lowerCase(name).ends_with(testSuffix) ? name.size() - testSuffix.size() : name.rfind('.')));
}

std::string Suite::nameOf(const TestOutcome& outcome) const {
    return stemOf(files[outcome.file].source.files[0]) + "." + files[outcome.file].tests[outcome.test].name;
}

Workload Suite::workload(Workload::Kind kind) const {
    Workload work{.kind = kind,
                  .options = {.seed = options.seed,
                              .strict = options.strict,
                              .allowed = allowed_,
                              .trace = options.trace,
                              .mediump = options.mediump},
                  .timeout = options.timeout,
                  .chosen = chosen_};
    for (const TestFile& file : files) work.sources.push_back(file.source);
    return work;
}

void Suite::run(const std::function<void(const TestOutcome&)>& finished,
                const std::function<void(const TestOutcome&, double)>& progress) {
    auto start = std::chrono::steady_clock::now();
    const auto finish = [&](std::size_t job, TestResult result, std::string_view abortReason) {
        TestOutcome& outcome = outcomes[job];
        const TestFile& file = files[outcome.file];
        const TestCase& test = file.tests[outcome.test];
        const auto now = std::chrono::steady_clock::now();
        outcome.seconds = std::chrono::duration<double>(now - std::exchange(start, now)).count();
        if (!abortReason.empty())
            result.failures = {fmt::format("{}: '{}' {}", file.source.placeOf(test.origin), test.name, abortReason)};
        for (std::size_t i = 0; i < result.hits.size(); ++i) *counters_[outcome.file].at(i) += result.hits[i];
        outcome.ran = result.error.empty();
        if (!outcome.ran && (errors.empty() || errors.back().first != file.source.files[0]))
            errors.emplace_back(file.source.files[0], result.error);
        outcome.result = std::move(result);
        if (outcome.ran) finished(outcome);
    };
    Workload work = workload(Workload::Kind::Tests);
    work.options.coverage = options.coverage;
    for (const TestOutcome& outcome : outcomes) work.jobs.push_back({{.file = outcome.file, .item = outcome.test}});
    const auto advance = [&](std::size_t job, double fraction) {
        if (fraction == 0) start = std::chrono::steady_clock::now(); // a test's time excludes starting the driver
        progress(outcomes[job], fraction);
    };
    runInWorker(work, {.finished = finish, .progress = advance});
}

} // namespace shadelab::testing
