#include <shadelab/core/fail.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/glsl/printer.hpp>
#include <shadelab/program/inputs.hpp>

#include <algorithm>
#include <map>

namespace shadelab::program {
namespace {

/// The members and indices that lead from a variable to a part of it, such as `[2]` and `.color`. An index that is not
/// a constant is `[]`.
using AccessPath = std::vector<std::string>;

/// Finds out which parts of its variables a stage reads.
class PartsRead {
public:
    explicit PartsRead(const Stage& stage) {
        stage.forEachPiece([&](const glsl::Statement& piece) {
            forEachStatement(piece, [&](const glsl::Statement& statement) {
                for (const glsl::Expression& expression : statement.expressions) visit(expression, {});
            });
        });
    }

    /// `owners` has, for each step of the path, the struct that it selects a member of, or null. Where a whole struct
    /// is copied or passed on, only the members that some expression selects count as read.
    [[nodiscard]] bool contains(const glsl::Variable& variable, const AccessPath& part,
                                const std::vector<const glsl::Struct*>& owners) const {
        const auto reachesPart = [&](const AccessPath& path) {
            for (std::size_t i = 0; i < part.size(); ++i) {
                const bool matches = i < path.size() ? path[i] == part[i] || path[i] == "[]"
                                                     : owners[i] == nullptr || members_.contains({owners[i], part[i]});
                if (!matches) return false;
            }
            return true;
        };
        const auto paths = paths_.find(&variable);
        return paths != paths_.end() && std::ranges::any_of(paths->second, reachesPart);
    }

private:
    /// `rest` is what the enclosing expressions select from this one.
    void visit(const glsl::Expression& node, AccessPath rest) {
        using enum glsl::Expression::Kind;
        if (node.kind == Name) {
            paths_[node.variable].insert(rest);
        } else if (node.kind == Member) {
            members_.insert({node.operands[0].type.structure, "." + node.text});
            rest.insert(rest.begin(), "." + node.text);
            visit(node.operands[0], std::move(rest));
        } else if (node.kind == Index) {
            const glsl::Expression& index = node.operands[1];
            const std::vector<double> value = index.constant ? glsl::valueOf(index) : std::vector<double>{};
            rest.insert(rest.begin(), value.empty() ? "[]" : fmt::format("[{}]", value[0]));
            visit(node.operands[0], std::move(rest));
            visit(index, {});
        } else if (node.kind != Length) {
            for (const glsl::Expression& operand : node.operands) visit(operand, {});
        }
    }

    std::map<const glsl::Variable*, std::set<AccessPath>> paths_;
    std::set<std::pair<const glsl::Struct*, std::string>> members_;
};

/// Takes one stage's attributes and uniforms apart, and adds the parts that it reads to a program's inputs.
class InputCollector {
public:
    InputCollector(const Stage& stage, std::vector<Input>& inputs) : stage_{stage}, read_{stage}, inputs_{inputs} {}

    void add(const glsl::Statement& definition, bool isAttribute) {
        variable_ = definition.variable;
        const Place place = stage_.placeOf(variable_->origin);
        if (stage_.written.contains(variable_))
            fail("{}: the shader writes to '{}', and a program that is drawn can only read its buffers", place.text(),
                 variable_->name);
        Input whole{.name = variable_->name, .type = variable_->type, .isAttribute = isAttribute, .place = place};
        if (isAttribute) whole.location = variable_->location;
        if (variable_->isBlockMember) whole.typeNames.push_back(variable_->block);
        if (variable_->initialised && definition.expressions[0].constant)
            whole.initial = glsl::valueOf(definition.expressions[0]);
        whole.code.at(stageIndex()) = variable_->code;
        addParts(whole);
    }

private:
    [[nodiscard]] std::size_t stageIndex() const { return stage_.kind == glsl::Stage::Vertex ? 0 : 1; }

    void addParts(const Input& whole) {
        if (!read_.contains(*variable_, path_, owners_)) return;
        if (!whole.type.isAggregate()) return addLeaf(whole);
        const glsl::Struct* owner = whole.type.isArray() ? nullptr : whole.type.structure;
        const std::size_t count =
            owner != nullptr ? owner->members.size() : static_cast<std::size_t>(whole.type.length());
        std::size_t offset = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const std::string step = owner != nullptr ? "." + owner->members[i].name : fmt::format("[{}]", i);
            Input part = whole;
            part.name += step;
            part.type = owner != nullptr ? owner->members[i].type : whole.type.element();
            part.code.at(stageIndex()) += owner != nullptr ? "." + glsl::codeOf(owner->members[i]) : step;
            if (owner != nullptr) part.typeNames.push_back(owner->name);
            if (whole.initial.size() == whole.type.components()) {
                const auto values = std::span{whole.initial}.subspan(offset, part.type.components());
                part.initial.assign(values.begin(), values.end());
            }
            offset += part.type.components();
            path_.push_back(step);
            owners_.push_back(owner);
            addParts(part);
            path_.pop_back();
            owners_.pop_back();
        }
    }

    void addLeaf(const Input& leaf) {
        constexpr std::size_t maxInputs = 4096;
        const std::optional<glsl::SamplerType> sampler = glsl::samplerTypeNamed(leaf.type.name);
        if (leaf.type.isOpaque() && !sampler) return; // Vulkan's separate sampler, which holds no image
        const bool isUnsupportedSampler =
            sampler && (sampler->image || sampler->multisample || sampler->shape == glsl::SamplerType::Shape::Buffer);
        if (isUnsupportedSampler || !leaf.type.isKnown())
            fail("{}: '{}' cannot be fed, because it is a {}", leaf.place.text(), leaf.name, spell(leaf.type));
        const auto same = std::ranges::find_if(inputs_, [&](const Input& other) {
            return other.name == leaf.name && other.type == leaf.type && other.isAttribute == leaf.isAttribute;
        });
        if (same == inputs_.end()) {
            inputs_.push_back(leaf);
        } else {
            same->code.at(stageIndex()) = leaf.code.at(stageIndex());
            if (same->initial.empty()) same->initial = leaf.initial;
            if (!leaf.initial.empty() && leaf.initial != same->initial) {
                fail("{}: error: the stages do not link: '{}' has another initialiser at {}", leaf.place.text(),
                     leaf.name, same->place.text());
            }
        }
        if (inputs_.size() > maxInputs)
            fail("{}: the program has over {} inputs, which is the limit", leaf.place.text(), maxInputs);
    }

    const Stage& stage_;
    PartsRead read_;
    std::vector<Input>& inputs_;
    const glsl::Variable* variable_ = nullptr;
    AccessPath path_;
    std::vector<const glsl::Struct*> owners_;
};

} // namespace

std::vector<Input> inputsOf(const Stage& vertex, const Stage& fragment) {
    std::vector<Input> inputs;
    for (const Stage* stage : {&vertex, &fragment}) {
        InputCollector collector{*stage, inputs};
        for (const glsl::Statement& item : stage->module.items) {
            if (item.variable == nullptr || !stage->uses(*item.variable)) continue;
            const Role role = roleOf(*item.variable, stage->kind);
            if (role == Role::Attribute || role == Role::Uniform) collector.add(item, role == Role::Attribute);
        }
    }
    std::ranges::stable_partition(inputs, &Input::isAttribute);
    return inputs;
}

} // namespace shadelab::program
