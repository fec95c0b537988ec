#include <shadelab/core/text.hpp>
#include <shadelab/program/guess/symbols.hpp>
#include <shadelab/program/sources.hpp>

#include <algorithm>
#include <map>

namespace shadelab::program::guess {
namespace {

std::string withoutIndices(std::string_view name) {
    std::string rest;
    bool isInIndex = false;
    for (const char letter : name) {
        if (!isInIndex && letter != '[') rest += letter;
        isInIndex = letter == '[' || (isInIndex && letter != ']');
    }
    return rest;
}

Symbol symbolOf(const Input& input) {
    const std::vector<std::string> steps = split(withoutIndices(input.name), '.');
    Symbol symbol{.first = &input, .own = wordsOf(steps.back())};
    for (const std::string& step : std::span{steps}.first(steps.size() - 1)) symbol.context.append(wordsOf(step));
    for (const std::string& typeName : input.typeNames) symbol.context.append(wordsOf(typeName));
    symbol.all = symbol.context;
    symbol.all.append(symbol.own);
    return symbol;
}

void markLiveInputs(Evidence& evidence) {
    evidence.isInputLive.assign(evidence.symbolOfInput.size(), !evidence.graph.isComplete);
    for (const Node& node : evidence.graph.nodes) {
        if (node.kind == Node::Kind::Input) evidence.isInputLive[node.input] = true;
    }
    for (Symbol& symbol : evidence.symbols)
        symbol.isLive = std::ranges::any_of(symbol.inputs, [&](std::size_t i) { return evidence.isInputLive[i]; });
}

} // namespace

std::string_view Symbol::source() const {
    const std::string* name = guess ? std::get_if<std::string>(&*guess) : nullptr;
    if (name == nullptr) return "";
    const std::string_view whole = *name;
    const bool hasSuffix = whole.ends_with(".mean") || whole.ends_with(".transpose") || whole.ends_with(".in_model");
    return hasSuffix ? whole.substr(0, whole.rfind('.')) : whole;
}

bool Symbol::offer(std::string_view text) {
    if (text.starts_with('-') || isNumber(text.substr(0, 1))) {
        std::vector<double> numbers;
        for (const std::string& number : split(text, ',')) numbers.push_back(parseNumber(number).value());
        if (!first->initial.empty()) return true;
        if (numbers.size() > 1) numbers.resize(type().isOpaque() ? 4 : type().components());
        guess = std::move(numbers);
        return true;
    }
    Source parsed = parseSource(text, 0);
    const bool takesMean = parsed.type() == SourceType::Color && isFloat();
    if (takesMean) parsed.suffix = Source::Suffix::Mean;
    if (!parsed.canFeed(*first)) return false;
    guess = std::string{text} + (takesMean ? ".mean" : "");
    return true;
}

bool applyFirstRule(Symbol& symbol, const Words& words, std::span<const NameRule> rules) {
    return std::ranges::any_of(
        rules, [&](const NameRule& rule) { return words.match(rule.pattern) && symbol.offer(rule.guess); });
}

std::optional<std::size_t> Evidence::symbolAt(const Node& node) const {
    const Node& read = node.kind == Node::Kind::Element ? graph.operand(node, 1) : node;
    return read.kind == Node::Kind::Input ? std::optional{symbolOfInput[read.input]} : std::nullopt;
}

bool Evidence::feeds(std::string_view source) const {
    return std::ranges::count(symbols, source, &Symbol::source) != 0;
}

Evidence Evidence::assuming(std::size_t symbol, double value) const {
    Evidence assumed = *this;
    const auto isChosen = [&](std::size_t input) { return symbolOfInput[input] == symbol; };
    assumed.graph = specialised(std::move(assumed.graph), isChosen, value);
    markLiveInputs(assumed);
    return assumed;
}

Evidence evidenceOf(const ShaderProgram& program, FlowGraph graph) {
    Evidence evidence{&program, std::move(graph)};
    std::map<std::string, std::size_t> symbolNamed;
    for (const Input& input : program.inputs) {
        // Two stages may give one name to inputs that have nothing else in common.
        const std::string key = withoutIndices(input.name) + (input.isAttribute ? " in " : " ") + spell(input.type);
        const auto [entry, isNew] = symbolNamed.try_emplace(key, evidence.symbols.size());
        if (isNew) evidence.symbols.push_back(symbolOf(input));
        evidence.symbols[entry->second].inputs.push_back(evidence.symbolOfInput.size());
        evidence.symbolOfInput.push_back(entry->second);
    }
    markLiveInputs(evidence);
    return evidence;
}

} // namespace shadelab::program::guess
