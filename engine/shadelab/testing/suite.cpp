#include <shadelab/core/message.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/testing/suite.hpp>
#include <shadelab/testing/test_runner.hpp>

#include <algorithm>
#include <chrono>
#include <set>

namespace shadelab::testing {
namespace {

constexpr std::string_view testSuffix = ".test.glsl";

/// What the child says of each test in turn.
enum class News { Ready, Result, FileError, MachineError };

/// As GoogleTest has it: patterns parted by colons, and after a dash those to leave out.
bool passesFilter(const std::string& filter, const std::string& name, const std::string& fullName) {
    const auto matches = [&](const std::string& patterns) {
        return std::ranges::any_of(split(patterns, ':'), [&](const std::string& pattern) {
            return matchesGlob(name, pattern) || matchesGlob(fullName, pattern);
        });
    };
    if (matches(filter)) return true; // a file's name may hold a dash
    const std::size_t dash = filter.find('-');
    return dash != std::string::npos && (dash == 0 || matches(filter.substr(0, dash))) &&
           !matches(filter.substr(dash + 1));
}

std::pair<std::size_t, std::size_t> parseShard(const std::string& shard) {
    const std::vector<std::string> parts = split(shard, '/');
    const double index = parseNumber(parts.front()).value_or(-1);
    const double count = parseNumber(parts.back()).value_or(0);
    const bool inRange = index >= 0 && index <= count && count >= 1 && count < 1e6;
    if (parts.size() != 2 || !inRange || index != std::floor(index) || count != std::floor(count)) {
        fail("--shard cannot be '{}'; write I/N, with I from 1 to N", excerpt(shard));
    }
    return {static_cast<std::size_t>(index + count - 1) % static_cast<std::size_t>(count),
            static_cast<std::size_t>(count)};
}

std::vector<std::string> driverExtensions() {
    const auto ask = [](const platform::Child& child) {
        const OffscreenContext context;
        child.send(fmt::format("{}", fmt::join(gl::extensions(), " ")));
    };
    return split(platform::runInChild(ask).output, ' ');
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
                own.push_back(entry.path().lexically_normal());
        }
        std::ranges::sort(own);
        for (const Path& file : own) {
            if (known.insert(fs::weakly_canonical(file, error)).second) found.push_back(file);
        }
    }
    return found;
}

Suite::Suite(SuiteOptions options) : options_{std::move(options)} {
    parseShard(options_.shard);
    std::optional<std::vector<std::string>> extensions; // asked for only if a file tests for one
    glsl::PreprocessorOptions preprocessor{.includeFolders = options_.includeFolders};
    preprocessor.onInclude = [this](const Path& file) { inputs.push_back(file); };
    preprocessor.hasExtension = [&](const std::string& name) {
        if (name == "GL_ES" || name == "GL_core_profile") return false;
        return std::ranges::count(extensions ? *extensions : extensions.emplace(driverExtensions()), name) != 0;
    };
    for (std::string define : options_.defines) {
        const std::size_t equals = define.find('=');
        preprocessor.defines.push_back(equals == std::string::npos ? define + " 1" : define.replace(equals, 1, " "));
    }
    for (const Path& path : findTestFiles(options_.paths)) {
        inputs.push_back(path);
        try {
            files.push_back(parseTestFile({path, readText(path)}, preprocessor, options_.coverage));
        } catch (const InputError& error) {
            errors.emplace_back(path, error.what());
        }
    }
    for (const TestFile& file : files) ++namesakes_[file.shared.files[0].filename()];
    for (std::size_t file = 0; file < files.size(); ++file) choose(file);
}

void Suite::choose(std::size_t file) {
    const auto [shard, shards] = parseShard(options_.shard);
    const TestFile& parsed = files[file];
    for (std::size_t test = 0; test < parsed.tests.size(); ++test) {
        const TestOutcome outcome{.file = file, .test = test};
        if (passesFilter(options_.filter, parsed.tests[test].name, nameOf(outcome)) && matching++ % shards == shard)
            outcomes.push_back(outcome);
    }
    for (const TextureUse& texture : parsed.textures) inputs.push_back(texture.file);
    for (const glsl::Origin& line : parsed.lines)
        lineHits[std::filesystem::weakly_canonical(parsed.shared.files[line.file])].try_emplace(line.line, 0);
}

std::string Suite::stemOf(std::size_t file) const {
    const Path& path = files[file].shared.files[0];
    const std::string name = (namesakes_.at(path.filename()) > 1 ? path : path.filename()).string();
    return decodeText(
        name.substr(0, lowerCase(name).ends_with(testSuffix) ? name.size() - testSuffix.size() : name.rfind('.')));
}

std::string Suite::nameOf(const TestOutcome& outcome) const {
    return stemOf(outcome.file) + "." + files[outcome.file].tests[outcome.test].name;
}

void Suite::runFrom(std::size_t first, const std::function<void(std::string_view)>& send) const {
    const auto tell = [&](News news, const TestResult& result = {}) {
        platform::Child::setDeadline(0);
        MessageWriter body;
        body(news, result.failures, result.lineHits);
        MessageWriter framed;
        framed(body.bytes());
        send(framed.bytes());
    };
    try {
        // An undefined value would spread through the comparison itself, and could make any expectation pass.
        platform::setEnvironment("glsl_zero_init", "true"); // Mesa's switch
        const OffscreenContext context;
        tell(News::Ready);
        for (std::size_t next = first; next < outcomes.size();) {
            const std::size_t file = outcomes[next].file;
            std::vector<std::size_t> chosen;
            for (; next < outcomes.size() && outcomes[next].file == file; ++next) chosen.push_back(outcomes[next].test);
            try {
                TestRunner runner{files[file], chosen, options_.seed};
                for (const std::size_t test : chosen) {
                    platform::Child::setDeadline(options_.timeout);
                    tell(News::Result, runner.run(test));
                }
            } catch (const InputError& error) {
                tell(News::FileError, {{error.what()}});
            }
        }
    } catch (const MachineError& error) {
        tell(News::MachineError, {{error.what()}});
    }
}

void Suite::run(const std::function<void(const TestOutcome&)>& finished) {
    using Clock = std::chrono::steady_clock;
    std::size_t next = 0;
    auto start = Clock::now();
    const auto finish = [&](std::vector<std::string> failures) {
        TestOutcome& outcome = outcomes.at(next++);
        outcome.failures = std::move(failures);
        outcome.seconds = std::chrono::duration<double>(Clock::now() - start).count();
        outcome.ran = true;
        finished(outcome);
    };
    bool ready = false;
    const auto hear = [&](MessageReader message) {
        News news{};
        TestResult result;
        message(news, result.failures, result.lineHits);
        if (news == News::MachineError) throw MachineError{result.failures.at(0)};
        const std::size_t file = outcomes.at(next).file;
        for (std::size_t i = 0; i < result.lineHits.size(); ++i) {
            const glsl::Origin& line = files[file].lines[i];
            lineHits[std::filesystem::weakly_canonical(files[file].shared.files[line.file])][line.line] +=
                result.lineHits[i];
        }
        if (news == News::Result) finish(result.failures);
        if (news == News::FileError) errors.emplace_back(files[file].shared.files[0], result.failures.at(0));
        while (news == News::FileError && next < outcomes.size() && outcomes[next].file == file) ++next;
        ready = true;
        start = Clock::now();
    };
    const auto receive = [&](std::string& bytes) {
        constexpr std::size_t header = sizeof(std::size_t);
        while (bytes.size() >= header && bytes.size() - header >= MessageReader{bytes}.next<std::size_t>()) {
            const auto message = MessageReader{bytes}.next<std::string>();
            bytes.erase(0, header + message.size());
            hear(MessageReader{message});
        }
    };
    while (next < outcomes.size()) {
        ready = false;
        const auto work = [&](const platform::Child& child) {
            runFrom(next, [&](std::string_view bytes) { child.send(bytes); });
        };
        const auto end = platform::runInChild(work, {.receive = receive}).end;
        if (!ready) throw MachineError{"the graphics driver crashed while it started"};
        if (next == outcomes.size()) break;
        const TestFile& file = files[outcomes[next].file];
        const TestCase& test = file.tests[outcomes[next].test];
        finish({fmt::format("{}: '{}' {}", file.shared.placeOf(test.origin), test.name,
                            end == platform::ChildResult::End::OutOfTime
                                ? fmt::format("did not finish in {} s", options_.timeout)
                                : "crashed the graphics driver")});
    }
}

} // namespace shadelab::testing
