#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/statement.hpp>

#include <fmt/format.h>

#include <map>

namespace shadelab::wavefront {

/// Counts unsupported statements by keyword, so that each keyword gets one warning.
class IgnoredStatements {
public:
    /// `keyword` points into the file's text.
    void add(std::string_view keyword, std::size_t count = 1) {
        std::string name = lowerCase(excerpt(keyword));
        if (kinds_.size() >= maxKinds && !kinds_.contains(name)) name = "other";
        Tally& tally = kinds_.try_emplace(name, Tally{keyword, 0}).first->second;
        tally.count += count;
    }

    void add(const IgnoredStatements& later) {
        for (const auto& [name, kind] : later.kinds_) add(kind.firstKeyword, kind.count);
    }

    void warn(const Path& file, std::string_view text, std::vector<std::string>& warnings) const {
        for (const auto& [name, kind] : kinds_) {
            warnings.push_back(fmt::format("{}:{}: '{}' is not drawn ({})", file.string(),
                                           lineNumber(text, kind.firstKeyword.data()), name,
                                           counted(kind.count, "statement")));
        }
    }

private:
    struct Tally {
        std::string_view firstKeyword; ///< its first occurrence in the file's text
        std::size_t count;
    };

    static constexpr std::size_t maxKinds = 20; ///< further keywords are counted together as "other"
    std::map<std::string, Tally> kinds_;
};

} // namespace shadelab::wavefront
