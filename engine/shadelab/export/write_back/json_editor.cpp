#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/json_editor.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace shadelab {
namespace {

constexpr std::string_view jsonSpace = " \t\r\n";

/// The end of the value that starts at `start`, in a text that is known to be valid JSON.
std::size_t endOfJsonValue(std::string_view text, std::size_t start) {
    const bool isBare = text[start] != '"' && text[start] != '[' && text[start] != '{';
    if (isBare) return std::min(text.find_first_of(" \t\r\n,]}", start), text.size());
    int depth = 0;
    for (std::size_t i = start; i < text.size(); ++i) {
        if (text[i] == '"') {
            for (++i; text[i] != '"'; ++i) i += text[i] == '\\' ? 1U : 0U;
        }
        if (text[i] == '[' || text[i] == '{') ++depth;
        if (text[i] == ']' || text[i] == '}') --depth;
        if (depth > limits::nesting) fail("its JSON nests deeper than the limit of {}", limits::nesting);
        if (depth == 0) return i + 1;
    }
    return text.size();
}

/// A member of an object or an element of an array, as the text has it. The three parts are adjacent.
struct JsonItem {
    std::string_view space; ///< between the preceding comma or bracket and the item
    std::string_view key;   ///< with its quotes and colon; empty in an array
    std::string_view value;
};

std::vector<JsonItem> jsonItemsOf(std::string_view container) {
    std::vector<JsonItem> items;
    for (std::size_t next = 0; next + 1 < container.size();) { // at the opening bracket or a comma
        const std::size_t start = container.find_first_not_of(jsonSpace, next + 1);
        if (start + 1 == container.size()) break;
        std::size_t value = start;
        if (container.front() == '{')
            value = container.find_first_not_of(jsonSpace, container.find(':', endOfJsonValue(container, start)) + 1);
        const std::size_t end = endOfJsonValue(container, value);
        items.push_back({container.substr(next + 1, start - next - 1), container.substr(start, value - start),
                         container.substr(value, end - value)});
        next = container.find_first_not_of(jsonSpace, end);
    }
    return items;
}

/// Rewrites values so that they look like the text around them.
class JsonRewriter {
public:
    using Json = nlohmann::json;

    /// The space before the root's first member shows whether the file is indented, and by how much.
    explicit JsonRewriter(std::string_view root) {
        const std::vector<JsonItem> items = jsonItemsOf(root);
        const std::string_view space = items.empty() ? "" : items.front().space;
        if (const std::size_t lineEnd = space.find_last_of("\r\n"); lineEnd != std::string_view::npos)
            indent_ = space.substr(lineEnd + 1);
    }

    /// `text` is how the file spells `before`. `space` is the whitespace that leads up to it, or to its key.
    [[nodiscard]] std::string rewrite(std::string_view text, std::string_view space, const Json& before,
                                      const Json& after) const {
        if (before == after) return std::string{text};
        const bool keepsKind = before.type() == after.type() && text.front() == (after.is_object() ? '{' : '[');
        if (!after.is_structured() || !keepsKind || before.empty()) return format(after, space);

        const std::vector<JsonItem> items = jsonItemsOf(text);
        if (items.empty()) return format(after, space);
        const std::vector<std::string> rewritten =
            after.is_object() ? rewriteMembers(items, before, after) : rewriteElements(items, before, after);
        const std::size_t closingSpace = text.find_last_not_of(jsonSpace, text.size() - 2) + 1;
        return fmt::format("{}{}{}", text.front(), fmt::join(rewritten, ","), text.substr(closingSpace));
    }

private:
    [[nodiscard]] std::vector<std::string> rewriteMembers(const std::vector<JsonItem>& items, const Json& before,
                                                          const Json& after) const {
        std::vector<std::string> members;
        for (const JsonItem& item : items) {
            const std::string quoted{item.key.substr(0, endOfJsonValue(item.key, 0))};
            const auto key = Json::parse(decodeText(quoted)).get<std::string>();
            if (before.contains(key) && !after.contains(key)) continue;
            const std::string value = before.contains(key) ? rewrite(item.value, item.space, before[key], after[key])
                                                           : std::string{item.value};
            members.push_back(fmt::format("{}{}{}", item.space, item.key, value));
        }
        const JsonItem& last = items.back();
        const std::string_view colon = last.key.substr(endOfJsonValue(last.key, 0));
        for (const auto& member : after.items()) {
            if (!before.contains(member.key()))
                members.push_back(fmt::format("{}{}{}{}", last.space, format(member.key(), ""), colon,
                                              format(member.value(), last.space)));
        }
        return members;
    }

    [[nodiscard]] std::vector<std::string> rewriteElements(const std::vector<JsonItem>& items, const Json& before,
                                                           const Json& after) const {
        std::vector<std::string> elements;
        elements.reserve(after.size());
        for (std::size_t i = 0; i < after.size(); ++i) {
            const JsonItem& item = items[std::min(i, items.size() - 1)];
            const bool isOld = i < items.size() && i < before.size();
            elements.push_back(std::string{item.space} + (isOld ? rewrite(item.value, item.space, before[i], after[i])
                                                                : format(after[i], item.space)));
        }
        return elements;
    }

    /// An object that starts a line gets a line for each member. All else is written on one line, in ASCII.
    [[nodiscard]] std::string format(const Json& value, std::string_view space) const {
        const bool startsLine = space.find_first_of("\r\n") != std::string_view::npos;
        if (!startsLine || !value.is_object() || value.empty()) return value.dump(-1, ' ', true);
        const std::string inner = std::string{space} + indent_;
        std::vector<std::string> members;
        for (const auto& member : value.items())
            members.push_back(fmt::format("{}{}: {}", inner, format(member.key(), ""), format(member.value(), inner)));
        return fmt::format("{{{}{}}}", fmt::join(members, ","), space);
    }

    std::string indent_;
};

} // namespace

std::string editJson(std::string_view text, const std::function<void(nlohmann::json&)>& edit) {
    const nlohmann::json before = nlohmann::json::parse(decodeText(std::string{text}), nullptr, false);
    const std::size_t start = text.find('{');
    if (!before.is_object() || start == std::string_view::npos) fail("its JSON is cut short or damaged");
    // This also checks the depth, before anything recurses.
    const std::string_view root = text.substr(start, endOfJsonValue(text, start) - start);
    nlohmann::json after = before;
    edit(after);
    return fmt::format("{}{}{}", text.substr(0, start), JsonRewriter{root}.rewrite(root, "", before, after),
                       text.substr(start + root.size()));
}

} // namespace shadelab
