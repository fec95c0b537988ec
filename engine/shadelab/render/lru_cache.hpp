#pragma once

#include <algorithm>
#include <cstddef>
#include <list>
#include <utility>

namespace shadelab::render {

/// A least-recently-used cache that evicts only between frames, and never what a recent frame has used. It may
/// therefore grow past its capacity, and a reference to a value stays valid at least until the next `beginFrame`.
template <class Key, class Value>
class LruCache {
public:
    /// The window's four panes take turns, and each may count a preview, a full picture and a probe as frames.
    static constexpr std::size_t protectedFrames = 12;

    explicit LruCache(std::size_t capacity) : capacity_{capacity} {}

    void beginFrame() {
        ++frame_;
        while (entries_.size() > capacity_ && entries_.back().lastUsed + protectedFrames < frame_) entries_.pop_back();
    }

    /// The value for the key, which `make` returns if there is none yet.
    template <class Make>
    Value& get(const Key& key, const Make& make) {
        const auto found = std::ranges::find(entries_, key, &Entry::key);
        if (found == entries_.end()) {
            entries_.push_front({.key = key, .value = make(), .lastUsed = frame_});
            ++made_;
        } else {
            found->lastUsed = frame_;
            entries_.splice(entries_.begin(), entries_, found);
        }
        return entries_.front().value;
    }

    [[nodiscard]] bool contains(const Key& key) const {
        return std::ranges::find(entries_, key, &Entry::key) != entries_.end();
    }

    /// How many values have been made so far.
    [[nodiscard]] std::size_t made() const { return made_; }

private:
    struct Entry {
        Key key;
        Value value;
        std::size_t lastUsed;
    };

    std::list<Entry> entries_; ///< the most recently used first
    std::size_t capacity_;
    std::size_t frame_ = 0;
    std::size_t made_ = 0;
};

} // namespace shadelab::render
