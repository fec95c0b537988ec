#pragma once

#include <algorithm>
#include <list>
#include <map>
#include <memory>

namespace shadelab::render {

/// GPU copies of shared, immutable sources, in any number of forms. A copy lives as long as its source does.
template <class Source, class Form, class Resource>
class ResourceCache {
public:
    template <class Make>
    Resource& get(const std::shared_ptr<const Source>& source, const Form& layout, const Make& make) {
        auto& forms = entries_[source];
        for (auto& [known, resource] : forms) {
            if (known == layout) return resource;
        }
        Resource& made = forms.emplace_back(layout, make()).second;
        ++made_;
        return made;
    }

    void dropUnused() {
        std::erase_if(entries_, [](const auto& entry) { return entry.first.expired(); });
    }

    [[nodiscard]] std::size_t made() const { return made_; }

private:
    std::map<std::weak_ptr<const Source>, std::list<std::pair<Form, Resource>>, std::owner_less<>> entries_;
    std::size_t made_ = 0;
};

} // namespace shadelab::render
