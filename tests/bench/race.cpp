#include "bench/race.hpp"

#include <algorithm>
#include <chrono>

namespace shadelab::bench {

void race(benchmark::State& state, const std::function<void()>& ours, const std::vector<Rival>& rivals) {
    const auto seconds = [](const std::function<void()>& work) {
        const auto start = std::chrono::steady_clock::now();
        work();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    ours();
    for (const Rival& rival : rivals) rival.run();

    std::vector<std::vector<double>> ratios(rivals.size());
    while (state.KeepRunning()) {
        const double own = seconds(ours);
        state.SetIterationTime(own);
        for (std::size_t i = 0; i < rivals.size(); ++i) ratios[i].push_back(own / seconds(rivals[i].run));
    }
    for (std::size_t i = 0; i < rivals.size(); ++i) {
        std::ranges::sort(ratios[i]);
        state.counters["/" + rivals[i].name] = ratios[i][ratios[i].size() / 2];
    }
}

} // namespace shadelab::bench
