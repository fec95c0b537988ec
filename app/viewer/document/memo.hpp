#pragma once

#include <optional>
#include <utility>

namespace shadelab::viewer {

/// A value that is computed again only when its key changes. The window uses it for whatever visits every object or
/// material, so that the cost of a frame does not grow with the scene.
template <class Key, class Value>
class Memo {
public:
    template <class Compute>
    const Value& get(const Key& key, const Compute& compute) {
        if (!entry_ || entry_->first != key) entry_ = std::pair<Key, Value>{key, compute()};
        return entry_->second;
    }

private:
    std::optional<std::pair<Key, Value>> entry_;
};

} // namespace shadelab::viewer
