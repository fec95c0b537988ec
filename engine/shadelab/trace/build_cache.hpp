#pragma once

#include <shadelab/trace/cancellation.hpp>

#include <algorithm>
#include <condition_variable>
#include <functional>
#include <iterator>
#include <list>
#include <memory>
#include <mutex>
#include <stop_token>
#include <utility>

namespace shadelab::trace {

/// A thread-safe cache of values that take long to build. Its lock is never held while a value is built or destroyed.
///
/// A value that is in use is never evicted. Of the others, the least recently used go first. The capacity is the
/// largest number of values that have been in use at once: one for a command that renders in sequence, and one for each
/// of the window's panes that needs a value of its own.
template <class Key, class Value>
class BuildCache {
public:
    using Pointer = std::shared_ptr<const Value>;

    /// Returns a value whose key `isSuitable`, and waits if another thread is still building it. If there is none, or
    /// that thread fails, it calls `build` and stores the result under `key`. Throws `Cancelled` if it is stopped.
    Pointer get(Key key, const std::function<bool(const Key&)>& isSuitable, const std::function<Pointer()>& build,
                const std::stop_token& stop) {
        std::unique_lock lock{mutex_};
        auto entry = entries_.end();
        buildEnded_.wait(lock, stop, [&] {
            entry = std::ranges::find_if(entries_, isSuitable, &Entry::key);
            return entry == entries_.end() || entry->value;
        });
        throwIfStopped(stop);
        if (entry != entries_.end()) {
            Pointer value = entry->value;
            entries_.splice(entries_.begin(), entries_, entry);
            capacity_ = std::max(capacity_, countInUse());
            return value;
        }

        entry = entries_.insert(entries_.begin(), Entry{std::move(key), nullptr});
        capacity_ = std::max(capacity_, countInUse());
        std::list<Entry> evicted = takeExcess();
        lock.unlock();
        evicted.clear(); // before the build, which needs the memory
        Pointer value;
        try {
            value = build();
        } catch (...) {
            lock.lock();
            evicted.splice(evicted.end(), entries_, entry);
            lock.unlock();
            buildEnded_.notify_all();
            throw;
        }
        lock.lock();
        entry->value = value;
        buildEnded_.notify_all();
        return value;
    }

    /// Drops every value that is not in use.
    void clear() {
        std::list<Entry> evicted; // declared first, so that it is destroyed after the lock is released
        const std::scoped_lock lock{mutex_};
        capacity_ = 0;
        evicted = takeExcess();
    }

private:
    struct Entry {
        Key key;
        Pointer value; ///< null while it is being built

        [[nodiscard]] bool isInUse() const { return !value || value.use_count() > 1; }
    };

    [[nodiscard]] std::size_t countInUse() const {
        return static_cast<std::size_t>(std::ranges::count_if(entries_, &Entry::isInUse));
    }

    /// Removes unused entries until the rest fit the capacity, and returns them.
    std::list<Entry> takeExcess() {
        std::list<Entry> excess;
        auto examined = entries_.end(); // the entries from here on are in use
        while (entries_.size() > capacity_ && examined != entries_.begin()) {
            const auto entry = std::prev(examined);
            if (entry->isInUse()) {
                examined = entry;
            } else {
                excess.splice(excess.end(), entries_, entry);
            }
        }
        return excess;
    }

    std::mutex mutex_;
    std::condition_variable_any buildEnded_;
    std::list<Entry> entries_; ///< the most recently used first
    std::size_t capacity_ = 0;
};

} // namespace shadelab::trace
