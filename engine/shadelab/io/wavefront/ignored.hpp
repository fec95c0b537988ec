#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/statement.hpp>

#include <fmt/format.h>

#include <map>

namespace shadelab::wavefront {

/// Tallies the statements that we do not draw, so that each kind gets one warning.
class IgnoredStatements {
public:
    /// `keyword` points into the file's text.
    void add(std::string_view keyword, std::size_t count = 1) {
        std::string name = lowerCase(excerpt(keyword));
        if (kinds_.size() >= mostKinds && !kinds_.contains(name)) name = "other";
        kinds_.try_emplace(name, keyword, 0).first->second.second += count;
    }

    void add(const IgnoredStatements& later) {
        for (const auto& [name, kind] : later.kinds_) add(kind.first, kind.second);
    }

    void warn(const Path& file, std::string_view text, std::vector<std::string>& warnings) const {
        for (const auto& [name, kind] : kinds_) {
            warnings.push_back(fmt::format("{}:{}: '{}' is not drawn ({})", file.string(),
                                           lineNumber(text, kind.first.data()), name,
                                           counted(kind.second, "statement")));
        }
    }

private:
    static constexpr std::size_t mostKinds = 20;
    std::map<std::string, std::pair<std::string_view, std::size_t>> kinds_; ///< the first of each, and how many
};

} // namespace shadelab::wavefront
