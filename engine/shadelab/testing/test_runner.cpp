#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/testing/driver_features.hpp>
#include <shadelab/testing/test_runner.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace shadelab::testing {
namespace {

constexpr std::uint32_t rowLength = 256; // cells in a row; sl_cell() in runtime.glsl has the same number
constexpr std::uint32_t casesPerDraw = rowLength * 256;

/// The 32-bit FNV-1a hash. A test's seed comes from its name and not its position, so that filters
/// and shards do not change its inputs.
std::uint32_t hashOf(std::string_view name) {
    std::uint32_t hash = 2166136261U;
    for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    return hash;
}

/// Whether a line of the driver's log names an identifier of the runner. The path that heads it does not count.
bool namesRunnerCode(std::string_view line, std::span<const Path> files) {
    for (const Path& file : files) {
        if (line.starts_with(file.string() + ":")) line.remove_prefix(file.string().size());
    }
    for (std::size_t at = 0; (at = line.find("sl_", at)) != std::string_view::npos; ++at) {
        if (at == 0 || (std::isalnum(static_cast<unsigned char>(line[at - 1])) == 0 && line[at - 1] != '_'))
            return true;
    }
    return false;
}

/// A driver's log without the lines about generated code, which are only knock-on errors of the user's mistake.
std::string withoutGeneratedNames(const std::string& log, std::span<const Path> files) {
    std::vector<std::string> lines = split(log, '\n');
    const std::string first = lines[0];
    std::erase_if(lines, [&](const std::string& line) { return namesRunnerCode(line, files); });
    if (lines.empty()) return first.substr(0, first.find(": ")) + ": the driver cannot compile this line";
    return fmt::format("{}", fmt::join(lines, "\n"));
}

/// How many cells one draw can have. That is fewer than `casesPerDraw` if their storage would not fit in the buffer.
std::uint32_t maxCellsOf(const TestProgram& program) {
    constexpr std::size_t maxBufferBytes = std::size_t{1} << 24U; // every driver allows a storage block of this size
    const auto cellSize = static_cast<std::size_t>(program.cellSize);
    const std::size_t bytesPerCell = std::max<std::size_t>(program.bufferBytes * cellSize * cellSize, 1);
    const auto cells =
        static_cast<std::uint32_t>(std::clamp<std::size_t>(maxBufferBytes / bytesPerCell, 1, casesPerDraw));
    return cells < rowLength ? cells : cells / rowLength * rowLength; // a draw fills whole rows
}

} // namespace

TestRunner::TestRunner(const TestFile& file, TestTextures& textures, std::vector<std::size_t> chosen,
                       const RunOptions& options)
    : file_{file}, textures_{textures}, chosen_{std::move(chosen)}, options_{options},
      points_{options.coverage ? coveragePointsOf(file).size() : 0} {
    requireDriverFeatures(file, driver_);
}

TestRunner::Compiled TestRunner::compile(std::size_t test, Report report, bool traces) const {
    std::vector<std::size_t> tests{test};
    ProgramOptions options = driver_;
    options.splitsLongTests = !unsplit_.contains(test);
    if (options.splitsLongTests)
        std::ranges::copy_if(chosen_, std::back_inserter(tests), [&](std::size_t other) { return other > test; });
    options.report = report;
    options.traces = traces;
    options.mediump = options_.mediump;
    options.strict = options_.strict && report != Report::Coverage;
    options.allowed = options_.allowed;
    TestProgram source = testProgram(file_, tests, options);
    try {
        gl::Program program{vertexShader_, source.text};
        return {std::move(source), std::move(program)};
    } catch (const InputError& error) {
        std::string log = error.what();
        try { // the same mistake gives a clearer message in a program without the strict checks
            if (options.strict) gl::Program{vertexShader_, testProgram(file_, tests, driver_).text}.use();
        } catch (const InputError& plainer) {
            log = plainer.what();
        }
        throw InputError{withWhatDriverLacks(withoutGeneratedNames(log, file_.source.files), file_, driver_)};
    }
}

TestRunner::Compiled& TestRunner::programFor(std::size_t test, Report report) {
    std::vector<Compiled>& kept = compiled_.at(static_cast<std::size_t>(report));
    // Tests run in ascending order, so a program for earlier tests alone is not needed again.
    std::erase_if(kept, [&](const Compiled& one) {
        return report == Report::Log ? !one.source.tests.contains(test) : one.source.tests.rbegin()->first < test;
    });
    const auto found = std::ranges::find_if(kept, [&](const Compiled& one) { return one.source.tests.contains(test); });
    return found != kept.end() ? *found : kept.emplace_back(compile(test, report));
}

std::vector<glm::uvec4> TestRunner::draw(const Compiled& compiled, std::size_t test, std::uint32_t firstCase,
                                         std::uint32_t count, bool sameCase) {
    const gl::Program& program = compiled.program;
    textures_.use(program, compiled.source.samplers);
    const auto cellSize = static_cast<std::uint32_t>(compiled.source.cellSize);
    const glm::uvec2 size = cellSize * glm::uvec2{std::min(count, rowLength), (count + rowLength - 1) / rowLength};
    gl::ensure(target_, {.size = size, .colors = {GL_RGBA32UI}}).bind();
    gl::clearUnsigned();
    if (const std::size_t bytes = compiled.source.bufferBytes; bytes != 0) {
        constexpr GLenum shaderStorageBuffer = 0x90D2; // OpenGL 4.1's header lacks it
        gl::upload(storage_, shaderStorageBuffer, std::vector<char>(bytes * size.x * size.y), GL_DYNAMIC_COPY);
        glBindBufferBase(shaderStorageBuffer, 0, storage_.name());
    }
    script_.bind(compiled.source.tests.at(test), compiled.source.scriptLayout, program);
    program.set("sl_seed", hashOf(fmt::format("{} {}", file_.tests[test].name, options_.seed)));
    program.set("sl_firstCase", firstCase);
    program.set("sl_caseStep", sameCase ? 0U : 1U);
    program.set("sl_opaqueThree", 3);
    gl::drawFullscreenTriangle();
    const std::vector<glm::uvec4> pixels = target_.value().readUnsigned();
    std::vector<glm::uvec4> cells(count);
    for (std::size_t cell = 0; cell < count; ++cell)
        cells[cell] = pixels[cellSize * (cell / rowLength * size.x + cell % rowLength)];
    return cells;
}

TestRunner::Log TestRunner::readLogOf(const Compiled& compiled, std::size_t test, std::uint32_t ofCase) {
    // Every cell runs the whole case, so a log's length is capped, and far more tightly if the case does not finish.
    constexpr std::uint32_t maxLogCells = 16384;
    constexpr std::uint32_t maxLogCellsIfUnfinished = 32;

    // The first draw reads only the header cell, to learn how many cells the second needs.
    const glm::uvec4 header = draw(compiled, test, ofCase, 1, true)[0];
    const std::uint32_t length = header.x;
    const std::uint32_t longLoop = header.y;
    const bool finished = header.z != 0;
    const std::uint32_t limit = std::min(finished ? maxLogCells : maxLogCellsIfUnfinished, maxCellsOf(compiled.source));
    const std::vector<glm::uvec4> cells = draw(compiled, test, ofCase, std::clamp(length, 1U, limit), true);
    const std::vector<LogSite>& sites = compiled.source.sites;
    return {.records = readLog(std::span{cells}.subspan(1), sites),
            .finished = finished,
            .truncated = length > limit,
            .longLoop = findSite(sites, longLoop)};
}

TestRunner::Log TestRunner::logOf(std::size_t test, std::uint32_t ofCase, std::span<const std::uint32_t> literals) {
    Compiled& compiled = programFor(test, Report::Log);
    if (!literals.empty()) compiled.source.tests.at(test).front().literals.assign(literals.begin(), literals.end());
    return readLogOf(compiled, test, ofCase);
}

void TestRunner::Tally::add(std::uint32_t number, const glm::uvec4& counts) {
    const std::uint32_t failures = counts.y;
    const bool isFirstUnfinished = finished && (counts.w & finishedFlag) == 0;
    expectations += counts.x;
    if (failures != 0) ++failedCases;
    if (isFirstUnfinished) finished = false;
    if (isFirstUnfinished || (failures != 0 && !caseToReport)) {
        caseToReport = number;
        failuresOfCase = failures;
        firstFailure = counts.z;
    }
}

TestRunner::Tally TestRunner::countCases(std::size_t test, bool untilFailure) {
    // The draws start small and grow, so that an endless loop is found before thousands of pixels are stuck in it.
    constexpr std::uint32_t firstBatch = 16;
    constexpr std::uint32_t batchGrowth = 16;
    const std::uint32_t cases = file_.tests[test].cases.value_or(1);
    const Compiled& compiled = programFor(test, Report::Counts);
    const std::uint32_t maxBatch = maxCellsOf(compiled.source);
    Tally tally;
    std::optional<std::uint32_t> firstWithMessages;
    std::uint32_t number = 0;
    std::uint32_t batch = std::min(firstBatch, maxBatch);
    while (number < cases && tally.finished && !(untilFailure && tally.caseToReport)) {
        for (const glm::uvec4& counts : draw(compiled, test, number, std::min(cases - number, batch), cases == 1)) {
            tally.add(number, counts);
            if ((counts.w & messagesFlag) != 0 && !firstWithMessages) firstWithMessages = number;
            ++number;
        }
        if (number < cases) onProgress(static_cast<double>(number) / cases);
        batch = std::min(batchGrowth * batch, maxBatch);
    }
    if (!tally.caseToReport) tally.caseToReport = firstWithMessages;
    return tally;
}

// At each step, llvmpipe takes one turn of every loop in the program, and counts it towards its limit. A long test that
// does not finish may therefore still do so in one piece.
TestRunner::Tally TestRunner::count(std::size_t test, bool untilFailure) {
    const Tally tally = countCases(test, untilFailure);
    if (tally.finished || !programFor(test, Report::Counts).source.longTests.contains(test)) return tally;
    unsplit_.insert(test);
    compiled_ = {};
    return countCases(test, untilFailure);
}

void TestRunner::explain(std::size_t test, const Tally& tally, TestResult& result) {
    const TestCase& tested = file_.tests[test];
    const std::string place = file_.source.placeOf(tested.origin);
    const Log log = logOf(test, tally.caseToReport.value());
    constexpr std::size_t maxInputsLength = 4000; // a generator in a loop must not flood the report
    std::string inputs;                           // those drawn since the last failure
    for (const LogRecord& record : log.records) {
        const std::string text = describe(record, file_.source);
        switch (record.site->kind) {
        case LogSite::Kind::Print: result.prints.push_back(text); break;
        case LogSite::Kind::Warning: result.warnings.push_back(text); break;
        case LogSite::Kind::Input:
            if (inputs.size() < maxInputsLength) inputs += text;
            break;
        default: result.failures.push_back(text + std::exchange(inputs, {})); break;
        }
    }
    if (tally.failuresOfCase != 0 && result.failures.empty()) {
        const LogSite* site = findSite(programFor(test, Report::Counts).source.sites, tally.firstFailure);
        if (site != nullptr) result.failures.push_back(describeUnlogged(*site, file_.source, log.truncated) + inputs);
    }
    if (tally.failuresOfCase > result.failures.size())
        result.failures.push_back(fmt::format("{}: {} more than can be shown", place,
                                              counted(tally.failuresOfCase - result.failures.size(), "failure")));
    if (!tally.finished) {
        result.failures.push_back(
            fmt::format("{}: '{}' did not finish: the loop{} is endless, or a case's loops take over a million turns "
                        "(65,535 on llvmpipe){}",
                        place, tested.name,
                        log.longLoop != nullptr ? " at " + file_.source.placeOf(log.longLoop->origin) : "", inputs));
    }
    if (result.failures.empty() || !tested.cases) return;
    const std::string subject =
        tally.finished ? fmt::format("{} of {} cases fail; this", tally.failedCases, *tested.cases) : "This";
    result.failures.back() +=
        fmt::format("\n  {} is case {}. Repeat it with --seed {}", subject, *tally.caseToReport, options_.seed);
}

std::vector<std::uint64_t> TestRunner::countHits(std::size_t test) {
    std::vector<std::uint64_t> hits(points_);
    for (std::size_t first = 0; first < hits.size(); first += coverageBitsPerDraw) {
        const Compiled& compiled = programFor(test, Report::Coverage);
        const std::uint32_t cases = std::min(file_.tests[test].cases.value_or(1), maxCellsOf(compiled.source));
        compiled.program.use();
        compiled.program.set("sl_firstCoverageWord", static_cast<int>(first / coverageBitsPerWord));
        const std::size_t points = std::min(coverageBitsPerDraw, hits.size() - first);
        for (const glm::uvec4& words : draw(compiled, test, 0, cases, cases == 1)) {
            for (std::size_t bit = 0; bit < points; ++bit) {
                const std::uint32_t word = words[static_cast<int>(bit / coverageBitsPerWord)];
                hits[first + bit] += (word >> (bit % coverageBitsPerWord)) & 1U;
            }
        }
    }
    return hits;
}

bool TestRunner::passes(std::size_t test) {
    const Tally tally = count(test, true);
    return tally.finished && tally.failedCases == 0 && tally.expectations != 0;
}

TestResult TestRunner::run(std::size_t test) {
    const TestCase& tested = file_.tests[test];
    const Tally tally = count(test, false);
    TestResult result;
    if (auto warning = gl::capabilities().isLlvmpipe ? depths_.warningFor(test) : std::nullopt)
        result.warnings.push_back(std::move(*warning));
    if (tally.finished) result.hits = countHits(test);
    if (tally.caseToReport) explain(test, tally, result);
    if (options_.trace && tally.caseToReport && !result.failures.empty()) {
        // The trace has a log of its own, so that it cannot crowd out the failures.
        const Compiled traced = compile(test, Report::Log, true);
        const Log log = readLogOf(traced, test, *tally.caseToReport);
        result.failures.back() += describeTrace(log.records, file_.source, log.truncated);
    }
    if (result.failures.empty() && tally.expectations == 0)
        result.failures.push_back(fmt::format("{}: '{}' reached no expectation, so it tests nothing",
                                              file_.source.placeOf(tested.origin), tested.name));
    return result;
}

} // namespace shadelab::testing
