#include <shadelab/glsl/printer.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace shadelab::glsl {
namespace {

class Printer {
public:
    explicit Printer(const PrintOptions& options) : options_{options} {}

    void print(const Statement& statement) {
        using enum Statement::Kind;
        mark(statement.origin);
        const std::span<const glsl::Expression> values = statement.expressions;
        switch (statement.kind) {
        case Definition: return printDefinition(statement);
        case Expression: return fill("$0; ", values);
        case Code: fill(statement.text, values); break;
        case If: fill("if ($0) ", values); break;
        case Switch: fill("switch ($0) ", values); break;
        case Case: return fill(values.empty() ? "default: ; " : "case $0: ; ", values);
        case Loop: fill("for (; $0; $1) ", values); break;
        case DoLoop:
            out += "do ";
            printBraced(statement.children[0]);
            return fill("while ($0); ", values);
        case Break: return fill("break; ", {});
        case Continue: return fill("continue; ", {});
        case Return: return printReturn(values);
        case Discard: return fill("discard; ", {});
        case Function:
        case Test: return printFunction(statement);
        case Block:
            out += "{ ";
            printChildren(statement);
            out += "} ";
            return;
        default: return printChildren(statement);
        }
        for (std::size_t i = 0; i < statement.children.size(); ++i) {
            if (i > 0) out += "else ";
            printBraced(statement.children[i]);
        }
    }

    void print(const Expression& node) {
        using enum Expression::Kind;
        mark(node.origin);
        const std::span<const Expression> operands = node.operands;
        switch (node.kind) {
        case Name: out += node.variable != nullptr ? node.variable->code : node.text; break;
        case Prefix: fill("(" + node.text + " $0)", operands); break;
        case Postfix: fill("($0" + node.text + ")", operands); break;
        case Binary: printBinary(node); break;
        case Assignment:
        case Comma: fill("($0 " + node.text + " $1)", operands); break;
        case Conditional: fill("($0 ? $1 : $2)", operands); break;
        case Member: printMember(node); break;
        case Index: fill("$0[$1]", operands); break;
        case Length: out += std::to_string(operands[0].type.length()); break;
        case Call: printCall(node.function != nullptr ? node.function->code : node.text, node); break;
        case Constructor: printConstructor(node); break;
        case Code: fill(node.text, operands); break;
        default: out += node.text; break;
        }
    }

    std::string out;

private:
    void mark(const Origin& origin) {
        if (!options_.places || origin.line == 0 || origin == marked_) return;
        out += markOf(origin);
        marked_ = origin;
    }

    /// Prints the text, with the operands in place of `$0`, `$1` and so on.
    void fill(std::string_view text, std::span<const Expression> operands) {
        for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$')) {
            out += text.substr(0, at);
            std::size_t index = 0;
            for (++at; at < text.size() && text[at] >= '0' && text[at] <= '9'; ++at)
                index = 10 * index + static_cast<std::size_t>(text[at] - '0');
            print(operands[index]);
            text.remove_prefix(at);
        }
        out += text;
    }

    void printChildren(const Statement& statement) {
        for (const Statement& child : statement.children) print(child);
    }

    void printConstructor(const Expression& node) {
        if (node.type.isOpaque()) {
            print(node.operands[0]); // Vulkan's sampler2D(texture, sampler) is just the texture's handle
        } else {
            printCall(glsl::print(node.type, options_), node);
        }
    }

    void printBraced(const Statement& statement) {
        const bool braced = statement.kind == Statement::Kind::Block;
        if (!braced) out += "{ ";
        print(statement);
        if (!braced) out += "} ";
    }

    /// A chain of one operator is printed in a single pair of brackets, since a driver's parser
    /// limits how deeply they nest.
    void printBinary(const Expression& node, bool bracketed = true) {
        const Expression& left = node.operands[0];
        if (bracketed) out += '(';
        if (left.kind == node.kind && left.text == node.text) {
            printBinary(left, false);
        } else {
            print(left);
        }
        fill(" " + node.text + " $1", node.operands);
        if (bracketed) out += ')';
    }

    void printMember(const Expression& node) {
        const Type& whole = node.operands[0].type;
        if (whole.isScalar() && node.access == Access::Read)
            return printCall(codeOf(node.type), node); // a scalar has no swizzles before GLSL 4.20
        fill("$0." + (whole.structure != nullptr ? printMemberName(node.text, options_) : node.text), node.operands);
    }

    void printCall(const std::string& callee, const Expression& node) {
        out += callee + "(";
        for (const Expression& argument : node.operands) {
            if (&argument != node.operands.data()) out += ", ";
            print(argument);
        }
        out += ')';
    }

    /// Mesa refuses `precise` on a function's result, so it goes on a variable instead.
    void printReturn(std::span<const Expression> values) {
        if (values.empty()) return fill("return false; ", {});
        if (function_ == nullptr || !function_->precise) return fill("return $0; ", values);
        fill(fmt::format("{{ precise {} sl_exact = $0; return sl_exact; }} ", codeOf(function_->result)), values);
    }

    void printDefinition(const Statement& definition) {
        if (const Variable* variable = definition.variable; variable != nullptr && variable->constant) {
            out += "const ";
        } else if (variable != nullptr && variable->precise && !definition.declaredElsewhere) {
            out += "precise ";
        }
        if (!definition.declaredElsewhere) out += glsl::print(definition.type, options_) + " ";
        fill(definition.text + (definition.expressions.empty() ? "; " : " = $0; "), definition.expressions);
    }

    void printFunction(const Statement& function) {
        function_ = function.function;
        out += printHead(function, options_) + " { ";
        for (std::size_t i = 0; i < function.temporaries.size(); ++i)
            out += fmt::format("{} {}; ", codeOf(function.temporaries[i]), temporaryName(i));
        printChildren(function);
        out += "} ";
    }

    PrintOptions options_;
    const Function* function_ = nullptr; ///< the one that is being printed
    Origin marked_;
};

} // namespace

std::string print(const Statement& statement, const PrintOptions& options) {
    Printer printer{options};
    printer.print(statement);
    return std::move(printer.out);
}

std::string print(const Expression& expression, PrintOptions options) {
    options.places = false;
    Printer printer{options};
    printer.print(expression);
    return std::move(printer.out);
}

std::string print(const Type& type, const PrintOptions& options) {
    if (options.samplerHandles || type.base != Type::Base::Opaque) return codeOf(type);
    // Vulkan's separate texture becomes a combined sampler, and its separate sampler a number that nothing reads.
    const std::optional<SamplerType> sampler = samplerTypeNamed(type.name);
    Type combined = type;
    combined.name = sampler ? spell(*sampler) : "int";
    return spell(combined);
}

std::string printMemberName(const std::string& name, const PrintOptions& options) {
    return options.mangledMembers ? codeOf(Member{name}) : name;
}

std::string print(const Struct& structure, const PrintOptions& options) {
    std::string text = fmt::format("struct {} {{ ", structure.code);
    for (const Member& member : structure.members)
        text += fmt::format("{} {}; ", print(member.type, options), printMemberName(member.name, options));
    return text + "}; ";
}

std::string printHead(const Statement& function, const PrintOptions& options) {
    constexpr std::array passings{"", "out ", "inout "};
    std::vector<std::string> parameters;
    parameters.reserve(function.function->parameters.size() + function.extraParameters.size());
    for (const Variable* parameter : function.function->parameters) {
        parameters.push_back(fmt::format("{}{}{} {}", parameter->precise ? "precise " : "",
                                         passings.at(static_cast<std::size_t>(parameter->passing)),
                                         print(parameter->type, options), parameter->code));
    }
    parameters.insert(parameters.end(), function.extraParameters.begin(), function.extraParameters.end());
    const std::string& name = function.kind == Statement::Kind::Test ? function.text : function.function->code;
    return fmt::format("{} {}({})", codeOf(function.function->result), name, fmt::join(parameters, ", "));
}

std::string temporaryName(std::size_t index) {
    return fmt::format("sl_t{}", index);
}

} // namespace shadelab::glsl
