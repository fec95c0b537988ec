#include <shadelab/core/files.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/look/text_template.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace shadelab::look {
namespace {

bool holds(std::string_view condition, const Variables& variables) {
    for (std::string_view word = takeWord(condition); !word.empty(); word = takeWord(condition)) {
        const bool negated = word.starts_with('!');
        if (variables.isOn(word.substr(negated ? 1 : 0)) == negated) return false;
    }
    return true;
}

std::size_t closingBrace(std::string_view text, std::size_t open) {
    int depth = 0;
    for (std::size_t i = open; i < text.size(); ++i) {
        if (text[i] == '{') ++depth;
        if (text[i] == '}' && --depth == 0) return i;
    }
    throw std::logic_error{fmt::format("a template does not close the mark in '{}'", text)};
}

std::string withMarksFilled(std::string_view text, const Variables& variables) {
    constexpr std::string_view then = " ? ";
    std::string filled;
    for (std::size_t start = text.find("${"); start != std::string_view::npos; start = text.find("${")) {
        const std::size_t end = closingBrace(text, start + 1);
        const std::string_view mark = text.substr(start + 2, end - start - 2);
        filled += text.substr(0, start);
        if (const std::size_t split = mark.find(then); split == std::string_view::npos) {
            filled += variables.text(mark);
        } else if (holds(mark.substr(0, split), variables)) {
            filled += withMarksFilled(mark.substr(split + then.size()), variables);
        }
        text.remove_prefix(end + 1);
    }
    return filled.append(text);
}

/// `open` has an entry for each `@if` that has not ended, which says whether its lines are kept.
void followDirective(std::string_view line, const Variables& variables, std::vector<bool>& open) {
    const std::string_view directive = takeWord(line);
    if (directive == "@if") open.push_back(holds(line, variables));
    if (directive == "@else") open.back().flip();
    if (directive == "@end") open.pop_back();
}

void appendLine(std::string& text, std::string_view indent, std::string_view line) {
    if (!trim(line).empty()) {
        text += fmt::format("{}{}\n", indent, line);
    } else if (!text.empty() && !text.ends_with("\n\n")) {
        text += '\n';
    }
}

} // namespace

const std::string& Variables::text(std::string_view name) const {
    const auto found = texts.find(name);
    if (found == texts.end()) throw std::logic_error{fmt::format("a template's variable '{}' is not set", name)};
    return found->second;
}

std::string fillTemplate(std::string_view source, const Variables& variables) {
    std::string text;
    std::vector<bool> open;
    for (const std::string& line : split(source, '\n')) {
        const std::string_view content = trim(line);
        if (content.starts_with('@')) followDirective(content, variables, open);
        if (content.starts_with('@') || std::ranges::count(open, false) != 0) continue;
        if (content.empty()) appendLine(text, "", "");
        const std::string filled = withMarksFilled(content, variables);
        if (filled.empty()) continue;
        const std::string indent = line.substr(0, line.find(content));
        for (const std::string& part : split(filled, '\n')) appendLine(text, indent, part);
    }
    while (text.ends_with('\n')) text.pop_back();
    return text;
}

std::string fillTemplateFile(std::string_view name, const Variables& variables) {
    return fillTemplate(readText(fmt::format("shader:/export/{}.in", name)), variables);
}

} // namespace shadelab::look
