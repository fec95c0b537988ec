#include <shadelab/core/platform.hpp>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <memory>

namespace shadelab::platform {

void preferHugePages(void* start, std::size_t bytes) {
    constexpr std::size_t huge = std::size_t{2} << 20U;
    if (std::align(huge, huge, start, bytes) != nullptr) madvise(start, bytes / huge * huge, MADV_HUGEPAGE);
}

void returnFreedMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void preferHugeHeap() {
#ifdef __GLIBC__
    // NOLINTBEGIN(concurrency-mt-unsafe): glibc locks the heap
    constexpr int block = 30 << 20; // glibc maps any larger one apart
    constexpr int room = 256 << 20; // pages that are never touched cost nothing
    mallopt(M_MMAP_THRESHOLD, block + (1 << 20));
    mallopt(M_TOP_PAD, room);
    // NOLINTEND(concurrency-mt-unsafe)
    const std::unique_ptr<char, decltype(&std::free)> first{static_cast<char*>(std::malloc(block)), std::free};
    if (first) preferHugePages(first.get(), room);
#endif
}

void child::limitMemory(std::size_t bytes) {
    std::size_t pages = 0;
    rlimit limit{};
    if (!(std::ifstream{"/proc/self/statm"} >> pages) || getrlimit(RLIMIT_AS, &limit) != 0) return;
    limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, pages * static_cast<std::size_t>(getpagesize()) + bytes);
    setrlimit(RLIMIT_AS, &limit);
}

} // namespace shadelab::platform
