#pragma once

#include <list>
#include <map>
#include <memory>

namespace shadelab::render {

/// GPU copies of shared, immutable sources such as meshes and images. A source may have a copy in each of several
/// formats, and its copies live as long as it does.
template <class Source, class Format, class Resource>
class ResourceCache {
public:
    template <class Make>
    Resource& get(const std::shared_ptr<const Source>& source, const Format& format, const Make& make) {
        auto& copies = entries_[source];
        for (auto& [known, resource] : copies) {
            if (known == format) return resource;
        }
        Resource& made = copies.emplace_back(format, make()).second;
        ++made_;
        return made;
    }

    /// Frees the copies of sources that no longer exist.
    void dropExpired() {
        std::erase_if(entries_, [](const auto& entry) { return entry.first.expired(); });
    }

    /// How many copies have been made so far.
    [[nodiscard]] std::size_t made() const { return made_; }

private:
    std::map<std::weak_ptr<const Source>, std::list<std::pair<Format, Resource>>, std::owner_less<>> entries_;
    std::size_t made_ = 0;
};

} // namespace shadelab::render
