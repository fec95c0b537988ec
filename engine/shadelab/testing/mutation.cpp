#include <shadelab/core/fail.hpp>
#include <shadelab/testing/jobs.hpp>
#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/mutation.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// One change to one included file, as each test file that includes it has it.
using Sightings = std::vector<std::pair<std::size_t, Mutant>>;

std::vector<Sightings> gatherMutants(const Suite& suite) {
    std::map<std::tuple<Path, int, int, std::string>, Sightings> changes;
    for (std::size_t file = 0; file < suite.files.size(); ++file) {
        if (suite.chosenIn(file).empty()) continue;
        std::vector<Path> paths = suite.files[file].source.files;
        for (Path& path : paths) path = std::filesystem::weakly_canonical(path);
        std::map<glsl::Origin, int> earlier;
        for (const Mutant& mutant : mutantsOf(suite.files[file]))
            changes[{paths[mutant.origin.file], mutant.origin.line, earlier[mutant.origin]++, mutant.description}]
                .emplace_back(file, mutant);
    }
    std::vector<Sightings> all;
    all.reserve(changes.size());
    for (auto& entry : changes) all.push_back(std::move(entry.second));
    return all;
}

/// Throws an InputError if the mutant does not compile.
bool isCaught(const Suite& suite, std::size_t file, const Mutant& mutant, TestTextures& textures, const Pulse& pulse) {
    const TestFile& original = suite.files[file];
    std::vector<std::size_t> tests = suite.chosenIn(file);
    const auto initialiserCalls = [](const glsl::Statement& item) {
        bool calls = false;
        if (item.variable != nullptr)
            forEachExpression(item, [&](const glsl::Expression& node) { calls = calls || node.function != nullptr; });
        return calls;
    };
    if (mutant.function != nullptr && std::ranges::none_of(original.module.items, initialiserCalls))
        std::erase_if(tests,
                      [&](std::size_t test) { return !original.reachOf(test).functions.contains(mutant.function); });
    try {
        const TestFile changed{mutated(original.source, mutant)};
        TestRunner runner{changed, textures, tests, {.seed = suite.options.seed, .strict = suite.options.strict}};
        return !std::ranges::all_of(tests, [&](std::size_t test) {
            pulse.restartClock();
            return runner.passes(test);
        });
    } catch (const glsl::SourceError& error) {
        fail("{}", error.what());
    }
}

} // namespace

MutationScore runMutants(const Suite& suite, const MutationListener& listener) {
    std::vector<Sightings> mutants = gatherMutants(suite);
    MutationScore score{.found = mutants.size()};
    std::size_t number = 0;
    std::erase_if(mutants, [&](const Sightings&) { return !suite.shard.takes(number++); });
    std::map<std::size_t, TestTextures> textures; // the child's, from the files as they are
    const auto run = [&](std::size_t job, const Pulse& pulse) {
        const bool caught = std::ranges::any_of(mutants[job], [&](const auto& sighting) {
            const std::size_t file = sighting.first;
            return isCaught(suite, file, sighting.second, textures.try_emplace(file, suite.files[file]).first->second,
                            pulse);
        });
        return TestResult{.failures = std::vector<std::string>(caught ? 1 : 0)};
    };
    const auto finished = [&](std::size_t job, const TestResult& result, std::string_view why) {
        const auto& [file, mutant] = mutants[job].front();
        const bool caught = !result.failures.empty() || !why.empty();
        if (result.error.empty()) ++score.tried;
        if (caught) ++score.caught;
        if (!caught && result.error.empty())
            listener.survived(
                fmt::format("{}: not caught: {}", suite.files[file].source.placeOf(mutant.origin), mutant.description));
        listener.progress(job + 1, mutants.size());
    };
    runJobs({mutants.size(), suite.options.timeout, run, finished});
    return score;
}

} // namespace shadelab::testing
