#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/testing/test_runner.hpp>

#include <algorithm>
#include <bit>
#include <utility>

namespace shadelab::testing {
namespace {

constexpr std::uint32_t rowLength = 256; // as sl_pixel() has it
constexpr std::uint32_t casesPerDraw = rowLength * 256;

// FNV-1a. A test's inputs hang on its name, not on its place, so that filters and shards do not change them.
std::uint32_t hashOf(std::string_view name) {
    std::uint32_t hash = 2166136261U;
    for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    return hash;
}

std::string describeFailure(const std::string& place, const Site& site, std::vector<std::string> values) {
    std::vector<std::string> arguments = site.arguments;
    arguments.resize(3);
    std::string text =
        fmt::format("{}: Failure\n  Expected: {}", place,
                    fmt::format(fmt::runtime(site.expectation->wording), arguments[0], arguments[1], arguments[2]));
    for (std::size_t i = 0; i < std::min<std::size_t>(values.size(), 2); ++i) {
        text += fmt::format("\n  {:>8}: {}", site.arguments.size() == 1 ? "Actual" : std::array{"Left", "Right"}.at(i),
                            values[i]);
    }
    return values.size() == 3 && values[2] != arguments[2] ? text + "\n    Within: " + values[2] : text;
}

} // namespace

TestTextures::TestTextures(const TestFile& file) {
    for (const TextureUse& use : file.textures) {
        if (use.file.empty()) {
            textures_.emplace_back(use.uniform, gl::Texture{});
            continue;
        }
        const Image image = at(file.shared.placeOf(use.origin), [&] { return readImage(use.file); });
        textures_.emplace_back(use.uniform, gl::makeTexture(image, false));
        // Neighbouring pixels run other cases, so their derivatives must not choose a mipmap.
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    }
}

void TestTextures::bind(const gl::Program& program) const {
    int unit = 1; // unit 0 is left to the target that is being made
    for (const auto& [uniform, texture] : textures_) {
        gl::bindTexture(unit, GL_TEXTURE_2D, texture.name());
        program.set(uniform.c_str(), unit++);
    }
    gl::bindTexture(0, GL_TEXTURE_2D, 0);
}

TestRunner::TestRunner(const TestFile& file, std::vector<std::size_t> chosen, std::uint32_t seed)
    : file_{file}, chosen_{std::move(chosen)}, seed_{seed}, textures_{file} {}

// A software driver runs every branch of a program for every pixel, so a property, with its many pixels, is alone.
const gl::Program& TestRunner::programFor(std::size_t test, Report report) {
    constexpr std::size_t testsPerProgram = 40;
    Compiled& compiled = compiled_.at(static_cast<std::size_t>(report));
    if (compiled.program && std::ranges::count(compiled.tests, test) != 0) return *compiled.program;
    compiled = {.tests = {test}};
    for (const std::size_t other : chosen_) {
        const bool shares = report != Report::Log && !file_.tests[test].cases && !file_.tests[other].cases;
        if (shares && other > test && compiled.tests.size() < testsPerProgram) compiled.tests.push_back(other);
    }
    return compiled.program.emplace(vertexShader_, testProgram(file_, compiled.tests, report));
}

std::vector<glm::uvec4> TestRunner::draw(const gl::Program& program, std::size_t test, std::uint32_t firstCase,
                                         std::uint32_t count, bool sameCase) {
    gl::ensure(target_,
               {.size = {std::min(count, rowLength), (count + rowLength - 1) / rowLength}, .colors = {GL_RGBA32UI}})
        .bind();
    gl::clearWords();
    program.use();
    textures_.bind(program);
    program.set("sl_test", static_cast<int>(test));
    program.set("sl_seed", hashOf(fmt::format("{} {}", file_.tests[test].name, seed_)));
    program.set("sl_firstCase", firstCase);
    program.set("sl_caseStep", sameCase ? 0U : 1U);
    program.set("sl_three", 3);
    gl::drawEveryPixel();
    std::vector<glm::uvec4> pixels = target_.value().readWords();
    pixels.resize(count);
    return pixels;
}

std::vector<std::string> TestRunner::explain(std::size_t test, std::uint32_t failingCase) {
    constexpr std::uint32_t mostPixels = 8192;
    const gl::Program& program = programFor(test, Report::Log);
    const std::uint32_t length = std::max(draw(program, test, failingCase, 1, true)[0].x, 4U);
    std::vector<std::uint32_t> words;
    for (const glm::uvec4& pixel : draw(program, test, failingCase, std::min(length / 4 + 1, mostPixels), true)) {
        words.insert(words.end(), {pixel.x, pixel.y, pixel.z, pixel.w});
    }
    words.resize(std::min<std::size_t>(words.size(), length));

    std::vector<std::string> failures;
    std::string inputs;
    for (auto log = std::span<const std::uint32_t>{words}.subspan(4); !log.empty() && log[0] < file_.sites.size();) {
        const Site& site = file_.sites[log[0]];
        log = log.subspan(1);
        std::vector<std::string> values(site.arguments.size());
        for (std::string& value : values) value = takeLoggedValue(log);
        if (values.back().empty()) break;
        if (site.expectation != nullptr) {
            failures.push_back(describeFailure(file_.shared.placeOf(site.origin), site, values) +
                               std::exchange(inputs, {}));
        } else if (inputs.size() < 4000) {
            inputs += fmt::format("\n     Input: {} = {}, at line {}", site.arguments[0], values[0], site.origin.line);
        }
    }
    return failures;
}

std::vector<std::uint64_t> TestRunner::countLines(std::size_t test) {
    std::vector<std::uint64_t> hits(file_.lines.size());
    const std::uint32_t cases = std::min(file_.tests[test].cases.value_or(1), casesPerDraw);
    for (std::size_t first = 0; first < hits.size(); first += 128) {
        const gl::Program& program = programFor(test, Report::Lines);
        program.use();
        program.set("sl_word", static_cast<int>(first / 32));
        for (const glm::uvec4& bits : draw(program, test, 0, cases, cases == 1)) {
            for (std::size_t bit = 0; bit < std::min<std::size_t>(128, hits.size() - first); ++bit)
                hits[first + bit] += bits[int(bit / 32)] >> (bit % 32) & 1U;
        }
    }
    return hits;
}

TestResult TestRunner::run(std::size_t test) {
    const TestCase& tested = file_.tests[test];
    const std::uint32_t cases = tested.cases.value_or(1);
    std::uint64_t expectations = 0;
    std::uint32_t failedCases = 0;
    std::uint32_t firstFailed = 0;
    std::uint32_t failuresInFirst = 0;
    bool finished = true;
    for (std::uint32_t first = 0; first < cases && finished; first += casesPerDraw) {
        std::uint32_t number = first;
        for (const glm::uvec4& counts :
             draw(programFor(test, Report::Counts), test, first, std::min(cases - first, casesPerDraw), cases == 1)) {
            expectations += counts.x;
            finished = finished && counts.z != 0;
            if (counts.y != 0 && failedCases++ == 0)
                std::tie(firstFailed, failuresInFirst) = std::pair{number, counts.y};
            ++number;
        }
    }

    TestResult result{.lineHits = countLines(test)};
    const std::string place = file_.shared.placeOf(tested.origin);
    if (failedCases > 0) result.failures = explain(test, firstFailed);
    if (failuresInFirst > result.failures.size()) {
        result.failures.push_back(fmt::format("{}: {} more than can be shown", place,
                                              counted(failuresInFirst - result.failures.size(), "failure")));
    }
    if (failedCases > 0 && tested.cases) {
        result.failures.back() += fmt::format("\n  {} of {} cases fail; this is case {}. Repeat it with --seed {}",
                                              failedCases, cases, firstFailed, seed_);
    }
    if (!finished) {
        result.failures.push_back(
            fmt::format("{}: '{}' did not finish: a loop is endless, or its loops take more turns than this driver "
                        "runs (65,535 in all on llvmpipe)",
                        place, tested.name));
    } else if (expectations == 0) {
        result.failures.push_back(
            fmt::format("{}: '{}' reached no expectation, so it tests nothing", place, tested.name));
    }
    return result;
}

} // namespace shadelab::testing
