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
    constexpr std::size_t hugePageSize = std::size_t{2} << 20U;
    if (std::align(hugePageSize, hugePageSize, start, bytes) != nullptr)
        madvise(start, bytes / hugePageSize * hugePageSize, MADV_HUGEPAGE);
}

void returnFreedMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void preferHugeHeap() {
#ifdef __GLIBC__
    // NOLINTBEGIN(concurrency-mt-unsafe): glibc locks the heap
    constexpr int maxHeapBlock = 30 << 20; // glibc serves much larger blocks by mmap, outside the heap
    constexpr int heapPadding = 256 << 20; // pages that are never touched cost nothing
    mallopt(M_MMAP_THRESHOLD, maxHeapBlock + (1 << 20));
    mallopt(M_TOP_PAD, heapPadding);
    // NOLINTEND(concurrency-mt-unsafe)
    // This allocation makes the heap grow by the padding, so that the new range can be marked for huge pages.
    const std::unique_ptr<char, decltype(&std::free)> block{static_cast<char*>(std::malloc(maxHeapBlock)), std::free};
    if (block) preferHugePages(block.get(), heapPadding);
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
