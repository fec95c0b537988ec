#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/program/sources.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::program {
namespace {

constexpr std::array<std::string_view, 4> sourceSuffixes{"", "mean", "transpose", "in_model"};

bool describesLight(const SourceRow& row) {
    return row.name.find(".N.") != std::string::npos;
}

[[noreturn]] void refuseSourceName(std::string_view name, std::string_view table) {
    std::vector<std::string> similar;
    std::vector<std::string> others;
    for (const SourceRow& row : sourceTable()) {
        const std::string full = Source{&row, 0}.name();
        if (row.name.starts_with(fmt::format("{}.", table))) similar.push_back(full);
        if (row.name.find('.') == std::string::npos) others.push_back(full);
    }
    others.insert(others.end(), {"camera.KEY", "material.KEY", "light.N.KEY", "product.N.KEY", "light_model.ambient"});
    fail("'{}' is neither a source nor a value; {}", excerpt(name),
         suggestion(name, similar.empty() ? others : similar));
}

bool canFeedSampler(SourceType type, const glsl::SamplerType& sampler) {
    if (sampler.texel != glsl::Type::Base::Float) return false;
    return type == SourceType::ShadowMap || (type == SourceType::Map && sampler == glsl::SamplerType{});
}

} // namespace

std::string Source::name() const {
    std::string text = row->name;
    if (describesLight(*row)) text.replace(text.find(".N.") + 1, 1, std::to_string(light.value()));
    return suffix == Suffix::None ? text
                                  : fmt::format("{}.{}", text, sourceSuffixes.at(static_cast<std::size_t>(suffix)));
}

bool Source::canFeed(const Input& input) const {
    const glsl::Type& given = input.type;
    if (given.isOpaque()) return canFeedSampler(type(), glsl::samplerTypeNamed(given.name).value());
    const bool isVector = given.isFloatingPoint() && !given.isMatrix() && !given.isScalar();
    switch (type()) {
    case SourceType::Attribute:
        return input.isAttribute && isVector &&
               (given.rows > 2 || row->name == "position" || row->name.starts_with("uv"));
    case SourceType::Scalar: return given.isScalar();
    case SourceType::Size: return given.isNumeric() && !given.isMatrix() && !given.isScalar();
    case SourceType::Vector:
    case SourceType::Color: return isVector && given.rows > 2;
    case SourceType::Matrix: return given.isMatrix() && given.rows > 2 && given.columns > 2;
    default: return false;
    }
}

SourceValue Source::value(const SourceContext& context) const {
    const FedLight& fed = context.lights.at(std::min(light.value_or(0), context.lights.size() - 1));
    SourceValue result = row->value(context, fed);
    if (suffix == Suffix::Mean) result[0].x = (result[0].x + result[0].y + result[0].z) / 3;
    if (suffix == Suffix::InModel) {
        result[0] = glm::inverse(context.worldFromModel) * (light ? context.worldFromLights * result[0] : result[0]);
        if (result[0].w == 0) result[0] = glm::normalize(result[0]);
    }
    return suffix == Suffix::Transpose ? glm::transpose(result) : result;
}

Source parseSource(std::string_view name, std::optional<std::size_t> slotLight) {
    constexpr std::size_t maxNumberDigits = 4; // so that std::stoul cannot overflow
    std::vector<std::string> parts = split(lowerCase(trim(name)), '.');
    if (parts.empty()) refuseSourceName(name, "");
    Source source;
    const auto suffix = std::find(sourceSuffixes.begin() + 1, sourceSuffixes.end(), parts.back());
    if (parts.size() > 1 && suffix != sourceSuffixes.end()) {
        source.suffix = static_cast<Source::Suffix>(suffix - sourceSuffixes.begin());
        parts.pop_back();
    }
    if (parts.size() == 3) {
        const bool isNumber = !parts[1].empty() && parts[1].size() <= maxNumberDigits &&
                              parts[1].find_first_not_of("0123456789") == std::string::npos;
        if (isNumber) source.light = std::stoul(parts[1]);
        if (parts[1] == "n") source.light = slotLight;
        if (source.light) parts[1] = "N";
    }
    const std::span<const SourceRow> table = sourceTable();
    const auto row = std::ranges::find(table, fmt::format("{}", fmt::join(parts, ".")), &SourceRow::name);
    if (row == table.end()) refuseSourceName(name, parts[0]);
    source.row = &*row;
    if (source.suffix == Source::Suffix::Mean && row->type != SourceType::Color)
        fail("'{}': only a colour has a mean", excerpt(name));
    if (source.suffix == Source::Suffix::Transpose && row->type != SourceType::Matrix)
        fail("'{}': only a matrix has a transpose", excerpt(name));
    if (source.suffix == Source::Suffix::InModel &&
        (row->type != SourceType::Vector || row->name.ends_with("attenuation")))
        fail("'{}': only a position or a direction can be given in model space", excerpt(name));
    return source;
}

std::vector<std::string> sourcesFor(const Input& input, std::size_t lightCount) {
    std::vector<std::string> names;
    const auto offer = [&](const SourceRow& row, std::optional<std::size_t> light) {
        Source source{&row, light};
        if (row.type == SourceType::Color && input.type.isScalar()) source.suffix = Source::Suffix::Mean;
        if (source.canFeed(input)) names.push_back(source.name());
    };
    for (const SourceRow& row : sourceTable()) {
        if (!describesLight(row)) offer(row, std::nullopt);
    }
    for (std::size_t light = 0; light < lightCount; ++light) {
        for (const SourceRow& row : sourceTable()) {
            if (describesLight(row)) offer(row, light);
        }
    }
    return names;
}

std::string_view describe(SourceType type) {
    constexpr std::array<std::string_view, 8> descriptions{
        "a vertex attribute", "a number", "a size", "a vector", "a colour", "a matrix", "a 2D map", "a shadow map"};
    return descriptions.at(static_cast<std::size_t>(type));
}

} // namespace shadelab::program
