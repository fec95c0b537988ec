#include <shadelab/core/limits.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/testing/call_graph.hpp>

#include <fmt/format.h>

namespace shadelab::testing {
namespace {

void noteGlobalUse(const glsl::Expression& node, FunctionSummary& summary) {
    if (node.variable == nullptr || !node.variable->isGlobal() || node.variable->constant) return;
    if (node.access != glsl::Access::Write) summary.read.insert(node.variable);
    if (node.access != glsl::Access::Read) summary.written.insert(node.variable);
}

/// A depth-first walk of the calls, which summarises each function once.
class CallWalker {
public:
    CallWalker(const glsl::Module& module, std::span<const glsl::Function* const> mains) : mains_{mains} {
        for (const glsl::Statement& item : module.items) {
            if (item.function != nullptr) bodies_[item.function] = &item;
        }
    }

    const FunctionSummary& summaryOf(const glsl::Function* function, const glsl::Origin& from) {
        if (const auto known = graph.find(function); known != graph.end()) return known->second;
        if (!open_.insert(function).second)
            throw glsl::SourceError{from, fmt::format("'{}' calls itself, and GLSL has no recursion", function->name)};
        FunctionSummary summary{.functions = {function}};
        if (std::ssize(open_) <= limits::nesting && function->defined) walk(*bodies_.at(function), summary);
        if (std::ssize(open_) > limits::nesting || summary.functions.size() > mostFunctions)
            throw glsl::LimitError{from, fmt::format("calls go past the limit of {} deep, or {} functions",
                                                     limits::nesting, mostFunctions)};
        open_.erase(function);
        return graph[function] = std::move(summary);
    }

    CallGraph graph;

private:
    /// Each summary lists the functions that it reaches, so memory grows with the square of this number.
    static constexpr std::size_t mostFunctions = 2048;

    void walk(const glsl::Statement& body, FunctionSummary& summary) {
        using Kind = glsl::Statement::Kind;
        forEachStatement(body, [&](const glsl::Statement& statement) {
            summary.discards = summary.discards || statement.kind == Kind::Discard;
            summary.hasLoops = summary.hasLoops || statement.kind == Kind::Loop || statement.kind == Kind::DoLoop;
        });
        std::vector<const glsl::Expression*> calls;
        forEachExpression(body, [&](const glsl::Expression& node) {
            const bool intrinsic = node.kind == glsl::Expression::Kind::Intrinsic;
            const bool needsShader = intrinsic && (node.text == "RUN_SHADER" || node.text == "SHADER_DISCARDED");
            if (needsShader && mains_.empty())
                throw glsl::SourceError{node.origin, node.text + "() needs an #include_shader with a main()"};
            summary.usesIntrinsics = summary.usesIntrinsics || intrinsic;
            summary.samplesTextures = summary.samplesTextures || isLookup(node);
            noteGlobalUse(node, summary);
            if (node.function != nullptr || (intrinsic && node.text == "RUN_SHADER")) calls.push_back(&node);
        });
        for (const glsl::Expression* call : calls) {
            const auto callees = call->function != nullptr ? std::span{&call->function, 1} : mains_;
            for (const glsl::Function* callee : callees) add(*call, callee, summary);
        }
    }

    void add(const glsl::Expression& call, const glsl::Function* callee, FunctionSummary& summary) {
        const FunctionSummary& inner = summaryOf(callee, call.origin);
        summary.functions.insert(inner.functions.begin(), inner.functions.end());
        summary.read.insert(inner.read.begin(), inner.read.end());
        summary.written.insert(inner.written.begin(), inner.written.end());
        summary.usesIntrinsics = summary.usesIntrinsics || inner.usesIntrinsics;
        summary.discards = summary.discards || (inner.discards && call.function != nullptr);
        summary.samplesTextures = summary.samplesTextures || inner.samplesTextures;
        summary.hasLoops = summary.hasLoops || inner.hasLoops;
        if (inner.undefinedCall) summary.undefinedCall = inner.undefinedCall;
        if (!callee->defined) summary.undefinedCall = glsl::Expression{.text = callee->name, .origin = call.origin};
    }

    std::span<const glsl::Function* const> mains_;
    std::map<const glsl::Function*, const glsl::Statement*> bodies_;
    std::set<const glsl::Function*> open_; ///< the functions on the current path of calls
};

} // namespace

CallGraph callGraphOf(const glsl::Module& module, std::span<const glsl::Function* const> mains) {
    CallWalker walker{module, mains};
    for (const glsl::Function& function : module.functions) walker.summaryOf(&function, function.origin);
    return std::move(walker.graph);
}

} // namespace shadelab::testing
