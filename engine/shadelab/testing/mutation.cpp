#include <shadelab/core/fail.hpp>
#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/mutation.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// One change to one included file, as each test file that includes it has it.
struct MutantOccurrences {
    std::vector<WorkItem> steps;
    std::string report; ///< if no test catches it
};

std::vector<MutantOccurrences> gatherMutants(const Suite& suite) {
    std::map<std::tuple<Path, int, int, std::string>, MutantOccurrences> changes;
    for (std::size_t file = 0; file < suite.files.size(); ++file) {
        if (suite.chosenIn(file).empty()) continue;
        std::vector<Path> paths = suite.files[file].source.files;
        for (Path& path : paths) path = std::filesystem::weakly_canonical(path);
        std::map<glsl::Origin, int> earlier;
        std::size_t number = 0;
        for (const Mutant& mutant : mutantsOf(suite.files[file])) {
            const glsl::Origin& origin = mutant.origin;
            MutantOccurrences& change =
                changes[{paths[origin.file], origin.line, earlier[origin]++, mutant.description}];
            if (change.steps.empty())
                change.report =
                    fmt::format("{}: not caught: {}", suite.files[file].source.placeOf(origin), mutant.description);
            change.steps.push_back({file, number++});
        }
    }
    std::vector<MutantOccurrences> all;
    all.reserve(changes.size());
    for (auto& entry : changes) all.push_back(std::move(entry.second));
    return all;
}

} // namespace

MutationScore runMutants(const Suite& suite, const MutationListener& listener) {
    std::vector<MutantOccurrences> mutants = gatherMutants(suite);
    MutationScore score{.found = mutants.size()};
    std::size_t number = 0;
    std::erase_if(mutants, [&](const MutantOccurrences&) { return !suite.shard.takes(number++); });
    Workload work = suite.workload(Workload::Kind::Mutants);
    for (const MutantOccurrences& occurrences : mutants) work.jobs.push_back(occurrences.steps);
    const auto finished = [&](std::size_t job, const TestResult& result, std::string_view abortReason) {
        const bool caught = !result.failures.empty() || !abortReason.empty();
        if (result.error.empty()) ++score.tried;
        if (caught) ++score.caught;
        if (!caught && result.error.empty()) listener.survived(mutants[job].report);
        listener.progress(job + 1, mutants.size());
    };
    runInWorker(work, {finished});
    return score;
}

} // namespace shadelab::testing
