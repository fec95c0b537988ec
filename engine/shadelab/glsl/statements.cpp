#include <shadelab/core/limits.hpp>
#include <shadelab/glsl/statements.hpp>

#include <fmt/format.h>

#include <utility>

namespace shadelab::glsl {
namespace {

class FunctionRewriter {
public:
    FunctionRewriter(const Item& function, const LineMarker& marker, bool callsMayDiscard)
        : tokens_{function.tokens}, marker_{marker}, callsMayDiscard_{callsMayDiscard} {
        const std::size_t name = std::max<std::size_t>(findOutside(tokens_, "("), 1) - 1;
        const std::string type = spell(tokens_.first(name));
        leave_ = type == "void" || type.empty() ? "return;" : fmt::format("{} sl_nothing; return sl_nothing;", type);
        copyTo(function.body);
    }

    Tokens run() {
        statement(0);
        return std::move(out_);
    }

private:
    [[nodiscard]] bool nextIs(std::string_view text) const {
        return next_ < tokens_.size() && tokens_[next_].text == text;
    }

    void copyTo(std::size_t end) {
        for (; next_ < std::min(end, tokens_.size()); ++next_) out_.push_back(tokens_[next_]);
    }

    void add(std::string_view code) { append(out_, code, out_.back().origin); }

    /// A keyword and its brackets.
    void head() {
        const bool loop = nextIs("for") || nextIs("while");
        const bool isFor = nextIs("for");
        copyTo(next_ + 1);
        if (!nextIs("(")) return;
        const std::size_t close = closingBracket(tokens_, next_);
        const TokenSpan clauses = tokens_.first(close);
        copyTo(next_ + 1);
        if (isFor) copyTo(std::min(findOutside(clauses, ";", next_) + 1, close));
        const std::size_t conditionEnd = isFor ? findOutside(clauses, ";", next_) : close;
        const bool declares = nextIs("bool") && tokens_[next_ + 1].text != "(";
        if (loop && !declares) {
            add(next_ == conditionEnd ? "sl_turn() && (true" : "sl_turn() && (");
            copyTo(conditionEnd);
            add(")");
        }
        copyTo(close + 1);
    }

    /// The statement that an `if` or a loop governs. Braces make room for a mark.
    void governed(int depth) {
        const bool braced = nextIs("{");
        if (!braced) add("{");
        statement(depth + 1);
        if (!braced) add("}");
    }

    void statement(int depth) {
        if (next_ + 1 >= tokens_.size()) return; // only the function's last brace is left
        const SourceToken& first = tokens_[next_];
        if (depth > 4 * limits::nesting) throw SourceError{first.origin, "statements nest too deeply"};
        if (nextIs("{")) {
            const std::size_t close = closingBracket(tokens_, next_);
            const std::size_t outer = std::exchange(blockEnd_, close);
            copyTo(next_ + 1);
            while (next_ < close) statement(depth + 1);
            copyTo(close + 1);
            blockEnd_ = outer;
        } else if (nextIs("case") || nextIs("default")) {
            copyTo(std::min(findOutside(tokens_, ":", next_) + 1, blockEnd_));
        } else {
            if (marker_ && !nextIs(";")) append(out_, marker_(first.origin), first.origin);
            action(depth);
            if (callsMayDiscard_) add(fmt::format("if (sl_running && sl_discarded) {{ {} }}", leave_));
        }
    }

    void action(int depth) {
        if (nextIs("if")) {
            head();
            governed(depth);
            if (!nextIs("else")) return;
            copyTo(next_ + 1);
            governed(depth);
        } else if (nextIs("for") || nextIs("while") || nextIs("switch")) {
            head();
            governed(depth);
        } else if (nextIs("do")) {
            copyTo(next_ + 1);
            governed(depth);
            head();
            if (nextIs(";")) copyTo(next_ + 1);
        } else if (nextIs("discard") && tokens_[next_ + 1].text == ";") {
            append(out_, fmt::format("{{ sl_discarded = true; {} }}", leave_), tokens_[next_].origin);
            next_ += 2;
        } else {
            copyTo(std::min(findOutside(tokens_.first(blockEnd_), ";", next_) + 1, blockEnd_));
        }
    }

    TokenSpan tokens_;
    const LineMarker& marker_;
    bool callsMayDiscard_;
    std::string leave_;
    Tokens out_;
    std::size_t next_ = 0;
    std::size_t blockEnd_ = 0;
};

} // namespace

Tokens rewriteFunction(const Item& function, const LineMarker& marker, bool callsMayDiscard) {
    if (closingBracket(function.tokens, function.body) == function.body + 1)
        return {function.tokens.begin(), function.tokens.end()};
    return FunctionRewriter{function, marker, callsMayDiscard}.run();
}

} // namespace shadelab::glsl
