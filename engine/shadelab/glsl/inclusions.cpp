#include <shadelab/core/limits.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/glsl/include_search.hpp>
#include <shadelab/glsl/inclusions.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {

std::size_t Inclusions::include(const SourceFile& file, const Origin& from, bool once) {
    const bool builtIn = isEmbedded(file.path); // those hold only declarations, and the renderer includes them often
    const auto [entry, isNew] =
        known_.try_emplace(builtIn ? file.path : canonicalPath(file.path), Known{output_.files.size(), builtIn});
    Known& known = entry->second;
    const bool isOpen = std::ranges::count(open_, &known) != 0;
    if (isOpen && refusesCycles_ && !hasIncludeGuard(file.text))
        throw SourceError{from,
                          fmt::format("this makes a cycle: {} is still being included", file.path.filename().string())};
    if (openRepeats_ > 0) charge(file, from);
    if (isNew) {
        read(file, known, from);
    } else if (!isOpen && !once && !known.once) {
        readAgain(file, known, from);
    }
    return known.first;
}

void Inclusions::forget(const Preprocessed::WholeShader& shader) {
    std::erase_if(known_, [&](const auto& entry) {
        const bool isOpen = std::ranges::count(open_, &entry.second) != 0;
        return !isOpen && entry.second.first >= shader.file && entry.second.first < shader.endFile;
    });
    for (auto& entry : known_) entry.second.idleStates.clear();
}

void Inclusions::read(const SourceFile& file, Known& known, const Origin& from) {
    if (std::ssize(open_) > limits::nesting)
        throw SourceError{from, fmt::format("includes nest deeper than the limit of {}", limits::nesting)};
    const std::size_t index = output_.files.size();
    output_.files.push_back(file.path);
    output_.texts.push_back({.text = index == known.first ? file.text : "", .first = known.first});
    open_.push_back(&known);
    read_(file.text, index);
    open_.pop_back();
}

// Libraries that include each other without guards would take exponential time, were it not for `idleStates`.
void Inclusions::readAgain(const SourceFile& file, Known& known, const Origin& from) {
    repeated_.remove();
    const bool isAtTopLevel = repeated_.isAtTopLevel();
    const std::size_t before = state();
    if (isAtTopLevel && known.idleStates.contains(before)) return;
    if (openRepeats_ == 0) charge(file, from);
    const std::size_t index = output_.files.size();
    ++openRepeats_;
    read(file, known, from);
    --openRepeats_;
    repeated_.remove();
    if (isAtTopLevel && repeated_.isAtTopLevel() && state() == before) known.idleStates.insert(before);
    const bool leftTokens = !output_.tokens.empty() && output_.tokens.back().origin.file == index;
    if (!leftTokens && output_.files.size() == index + 1) { // nothing refers to its entry
        output_.files.pop_back();
        output_.texts.pop_back();
    }
}

// Files that each include the next one twice grow exponentially.
void Inclusions::charge(const SourceFile& file, const Origin& from) {
    constexpr std::size_t mostMebibytes = 64;
    constexpr std::size_t leastBytes = 4096; // finding and opening a file takes time, however short it is
    constexpr std::size_t mostTokens = 1'000'000;
    repeatedBytes_ += std::max(file.text.size(), leastBytes);
    if (repeatedBytes_ > mostMebibytes << 20U || output_.tokens.size() > mostTokens)
        throw LimitError{from, fmt::format("files are included again so often that they pass the limit of {} MiB or {} "
                                           "tokens",
                                           mostMebibytes, mostTokens)};
}

// A hash of all that an included file can depend on, or change other than by declaring something.
std::size_t Inclusions::state() const {
    std::string text = std::to_string(macros_.fingerprint());
    for (const auto& [type, precision] : repeated_.precisions()) text.append(type).append(precision);
    return std::hash<std::string>{}(text);
}

} // namespace shadelab::glsl
