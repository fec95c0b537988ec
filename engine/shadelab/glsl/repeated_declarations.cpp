#include <shadelab/glsl/repeated_declarations.hpp>

#include <algorithm>
#include <iterator>

namespace shadelab::glsl {
namespace {

std::string withoutSpacing(std::span<const SourceToken> tokens) {
    std::string text;
    for (const SourceToken& token : tokens) text.append(token.text).append(" ");
    return text;
}

/// What an item declares: the name, and for a function its parameters and whether it has a body.
std::string signatureOf(std::span<const SourceToken> item) {
    const auto endsName = [](const SourceToken& token) { return token.text.find_first_of("(=;[,{") == 0; };
    const auto pastLayout = item[0].text == "layout" ? std::ranges::find(item, ")", &SourceToken::text) : item.begin();
    const auto afterName = std::find_if(pastLayout, item.end(), endsName);
    if (afterName == item.begin() || afterName == item.end()) return withoutSpacing(item);
    std::string signature = std::prev(afterName)->text;
    if (afterName->text != "(") return signature;
    for (auto token = afterName; token != item.end() && token->text != ")"; ++token) {
        if (token->text != "lowp" && token->text != "mediump" && token->text != "highp") signature += " " + token->text;
    }
    return signature + item.back().text;
}

} // namespace

void RepeatedDeclarations::remove() {
    Tokens& tokens = output_.tokens;
    Tokens added(std::make_move_iterator(tokens.begin() + static_cast<std::ptrdiff_t>(filtered_)),
                 std::make_move_iterator(tokens.end()));
    tokens.resize(filtered_);
    for (SourceToken& token : added) {
        tokens.push_back(std::move(token));
        if (!endsItem(tokens)) continue;
        if (isRepeated(std::span{tokens}.subspan(itemStart_))) tokens.resize(itemStart_);
        itemStart_ = tokens.size();
    }
    filtered_ = tokens.size();
}

// Takes account of the last token, and tells whether it completes a top-level item.
bool RepeatedDeclarations::endsItem(const Tokens& tokens) {
    const SourceToken& last = tokens.back();
    const bool isFirst = tokens.size() == itemStart_ + 1;
    if (last.kind == TokenKind::Directive) return isFirst;
    if (last.text == "{" && depth_++ == 0) inFunction_ = !isFirst && tokens[tokens.size() - 2].text == ")";
    if (last.text == "}") return --depth_ == 0 && inFunction_;
    return last.text == ";" && depth_ == 0;
}

bool RepeatedDeclarations::isRepeated(std::span<const SourceToken> item) {
    // These two set a state, which may have changed since.
    if (item[0].text.starts_with("#extension")) return false;
    if (item[0].text == "precision" && item.size() > 2) {
        precisions_[item[2].text] = item[1].text;
        return false;
    }
    const std::size_t file = item[0].origin.file;
    const std::size_t first = output_.texts[file].first;
    const std::size_t shader = shaderNumberOf(file);
    std::size_t& sameText = items_.try_emplace({first, withoutSpacing(item)}, file).first->second;
    if (shader == 2 && shaderNumberOf(sameText) == 1) sameText = file; // the second shader cannot see the first's names
    const std::size_t sameName = signatures_.try_emplace({first, signatureOf(item)}, file).first->second;
    const bool isInOtherDialect = (shader == 0) != (shaderNumberOf(sameName) == 0);
    return sameText != file || (hasDialectVariants_ && isInOtherDialect);
}

// Shaders are counted from 1, and 0 is the test file.
std::size_t RepeatedDeclarations::shaderNumberOf(std::size_t file) const {
    for (std::size_t i = 0; i < output_.wholeShaders.size(); ++i) {
        if (file >= output_.wholeShaders[i].file && file < output_.wholeShaders[i].endFile) return i + 1;
    }
    return 0;
}

} // namespace shadelab::glsl
