#include <shadelab/testing/log.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

namespace shadelab::testing {
namespace {

class LogReader {
public:
    explicit LogReader(std::span<const glm::uvec4> log) : rest_{log} {}

    glm::uvec4 take() {
        truncated = truncated || rest_.empty();
        if (truncated) return {};
        const glm::uvec4 words = rest_.front();
        rest_ = rest_.subspan(1);
        return words;
    }

    std::string takeValue(const glsl::Type& type, std::vector<std::uint32_t>& words) {
        std::vector<std::string> parts;
        if (type.isArray()) {
            for (int i = 0; i < type.length() && !truncated; ++i) parts.push_back(takeValue(type.element(), words));
        } else if (type.structure != nullptr) {
            for (const glsl::Member& member : type.structure->members) parts.push_back(takeValue(member.type, words));
        } else {
            for (int column = 0; column < type.columns; ++column) takeColumn(type, parts, words);
        }
        return type.isScalar() ? parts[0] : fmt::format("{}({})", spell(type), fmt::join(parts, ", "));
    }

    bool truncated = false;

private:
    void takeColumn(const glsl::Type& type, std::vector<std::string>& parts, std::vector<std::uint32_t>& words) {
        using enum glsl::Type::Base;
        glm::uvec4 cell{0};
        for (int row = 0; row < type.rows; ++row) {
            if (row == 0 || type.base == Double) cell = take(); // each double has a cell of its own
            const std::uint32_t word = words.emplace_back(cell[row]);
            switch (type.base) {
            case Double:
                parts.push_back(fmt::format("{}", std::bit_cast<double>(std::uint64_t{cell.y} << 32U | cell.x)));
                break;
            case Float: parts.push_back(fmt::format("{}", std::bit_cast<float>(word))); break;
            case Bool: parts.emplace_back(word != 0 ? "true" : "false"); break;
            case Int: parts.push_back(std::to_string(static_cast<std::int32_t>(word))); break;
            default: parts.push_back(std::to_string(word) + "u"); break;
            }
        }
    }

    std::span<const glm::uvec4> rest_;
};

void readCallStack(LogReader& in, std::span<const LogSite> sites, LogRecord& record) {
    for (int i = 0; i < callStackCells; ++i) {
        const glm::uvec4 calls = in.take();
        for (const std::uint32_t number : {calls.x, calls.y, calls.z, calls.w}) {
            const LogSite* call = findSite(sites, number);
            const glsl::Origin last = record.callers.empty() ? record.site->origin : record.callers.back();
            if (call != nullptr && call->origin != last) record.callers.push_back(call->origin);
        }
    }
}

} // namespace

std::vector<LogRecord> readLog(std::span<const glm::uvec4> log, std::span<const LogSite> sites) {
    std::vector<LogRecord> records;
    LogReader in{log};
    while (const LogSite* site = findSite(sites, in.take().x)) {
        LogRecord record{.site = site};
        if (site->inFunction) readCallStack(in, sites, record);
        for (const glsl::Type& type : site->types) record.values.push_back(in.takeValue(type, record.words));
        if (in.truncated) break;
        records.push_back(std::move(record));
    }
    return records;
}

std::string describe(const LogRecord& record, const glsl::Shader& source) {
    const LogSite& site = *record.site;
    const std::string place = source.placeOf(site.origin);
    if (site.kind == LogSite::Kind::Print) return fmt::format("{}: {} = {}", place, site.text, record.values[0]);
    if (site.kind == LogSite::Kind::Warning) return fmt::format("{}: {}", place, site.text);
    if (site.kind == LogSite::Kind::Input)
        return fmt::format("\n     Input: {} = {}, at line {}", site.text, record.values[0], site.origin.line);
    std::string text = fmt::format("{}: Failure\n  {}", place, site.text);
    for (std::size_t i = 0; i < record.values.size(); ++i) {
        const std::string& value = record.values[i];
        // A value that was written as a literal is already in the message.
        const bool alreadyShown =
            value == site.labels[i] ||
            (site.labels[i] == "Within" && site.text.find("within " + value + " of") != std::string::npos);
        if (!alreadyShown) text += fmt::format("\n  {:>8}: {}", site.labels[i], value);
    }
    for (const glsl::Origin& caller : record.callers) text += "\n  Called from " + source.placeOf(caller);
    return site.check ? text + howToAllow(*site.check) : text;
}

std::string describeTrace(std::span<const LogRecord> records, const glsl::Shader& source, bool logIsTruncated) {
    std::string text = "\n  Trace:";
    for (const LogRecord& record : records) {
        const LogSite& site = *record.site;
        if (site.kind == LogSite::Kind::Assignment) {
            text += fmt::format("\n    {}: {} = {}", source.placeOf(site.origin), site.text,
                                record.values.empty() ? "(not shown)" : record.values[0]);
        } else if (site.isFailure()) {
            text += fmt::format("\n    {}: fails here", source.placeOf(site.origin));
        }
    }
    return logIsTruncated ? text + "\n    The rest of the case is too long to trace." : text;
}

std::string describeUnlogged(const LogSite& site, const glsl::Shader& source, bool logIsTruncated) {
    return describe({.site = &site}, source) +
           (logIsTruncated
                ? "\n  The values cannot be shown, because the case logs too much before this line"
                : "\n  The values cannot be shown, because this did not fail when the case was compiled again to "
                  "log them.\n  The result depends on how the driver optimises: look for undefined behaviour "
                  "with --strict, or for rounding that an exact comparison does not allow");
}

} // namespace shadelab::testing
