#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/mutation.hpp>

#include <algorithm>
#include <map>
#include <tuple>

namespace shadelab::testing {
namespace {

/// One mutant of an included file, as it occurs in each test file that includes that file.
struct MutantOccurrences {
    std::vector<WorkItem> items;
    std::string report; ///< the line to print if it survives
};

/// A glob may match the function's name, or the file's path from any of its folders on.
bool matchesMutant(std::string_view glob, const Mutant& mutant, const Path& file) {
    if (mutant.function != nullptr && matchesGlob(mutant.function->name, glob)) return true;
    const std::string pattern = Path{glob}.lexically_normal().generic_string();
    return matchesGlob(file.generic_string(), pattern) || matchesGlob(file.generic_string(), "*/" + pattern);
}

std::vector<MutantOccurrences> gatherMutants(const Suite& suite) {
    // A mutant is identified by its file, its line, its position among that line's mutants, and its description.
    std::map<std::tuple<Path, int, int, std::string>, MutantOccurrences> changes;
    const std::vector<std::string>& globs = suite.options.mutateOnly;
    for (std::size_t file = 0; file < suite.files.size(); ++file) {
        if (suite.chosenIn(file).empty()) continue;
        std::vector<Path> paths = suite.files[file].source.files;
        for (Path& path : paths) path = canonicalPath(path);
        std::map<glsl::Origin, int> seenOnLine;
        std::size_t number = 0;
        for (const Mutant& mutant : mutantsOf(suite.files[file])) {
            const glsl::Origin& origin = mutant.origin;
            const int position = seenOnLine[origin]++;
            const WorkItem item{.file = file, .item = number++};
            const auto matches = [&](const std::string& glob) {
                return matchesMutant(glob, mutant, paths[origin.file]);
            };
            if (!globs.empty() && std::ranges::none_of(globs, matches)) continue;
            MutantOccurrences& change = changes[{paths[origin.file], origin.line, position, mutant.description}];
            if (change.items.empty())
                change.report =
                    fmt::format("{}: not caught: {}", suite.files[file].source.placeOf(origin), mutant.description);
            change.items.push_back(item);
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
    for (const MutantOccurrences& occurrences : mutants) work.jobs.push_back(occurrences.items);
    const auto finished = [&](std::size_t job, const TestResult& result, std::string_view abortReason) {
        const bool caught = !result.failures.empty() || !abortReason.empty();
        if (result.error.empty()) ++score.tried;
        if (caught) ++score.caught;
        if (!caught && result.error.empty()) listener.survived(mutants[job].report);
        listener.progress(job + 1, mutants.size());
    };
    const auto abandoned = [&](std::size_t job, std::string_view reason) {
        ++score.tried;
        listener.survived(fmt::format("{}  (it {})", mutants[job].report, reason));
        listener.progress(job + 1, mutants.size());
    };
    runInWorker(work, {.finished = finished, .abandoned = abandoned});
    return score;
}

} // namespace shadelab::testing
