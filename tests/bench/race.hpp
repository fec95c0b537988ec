#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

namespace shadelab::bench {

struct Rival {
    std::string name;
    std::function<void()> run;
};

/// Times ours and each rival in turns, after a round to warm up. The benchmark's time is ours, and the counter
/// `/NAME` is the median over the rounds of our time divided by that rival's.
void race(benchmark::State& state, const std::function<void()>& ours, const std::vector<Rival>& rivals);

template <int Rounds>
void rounds(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(Rounds)->UseManualTime()->Unit(benchmark::kMillisecond);
}

} // namespace shadelab::bench
