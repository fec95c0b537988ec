#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/unsupported.hpp>
#include <shadelab/testing/driver_features.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

struct LaterFeature {
    std::string_view name; ///< for a built-in function or limit, a glob
    int version;           ///< the first GLSL that has it
    std::string_view extension;
};

// What came after GLSL 4.10 and is left to the driver. The passes emulate the rest, such as images and atomics.
constexpr std::array<LaterFeature, 11> laterBuiltIns{{
    {"textureQueryLevels", 430, "GL_ARB_texture_query_levels"},
    {"*Fine", 450, "GL_ARB_derivative_control"},
    {"*Coarse", 450, "GL_ARB_derivative_control"},
    {"gl_MaxCompute*", 430, "GL_ARB_compute_shader"},
    {"gl_Max*AtomicCounter*", 420, "GL_ARB_shader_atomic_counters"},
    {"gl_MaxImage*", 420, "GL_ARB_shader_image_load_store"},
    {"gl_Max*ImageUni*s", 420, "GL_ARB_shader_image_load_store"},
    {"gl_MaxCombinedShaderOutputResources", 430, "GL_ARB_ES3_1_compatibility"},
    {"gl_MaxTransformFeedback*", 440, "GL_ARB_enhanced_layouts"},
    {"gl_MaxCombinedClipAndCullDistances", 450, "GL_ARB_cull_distance"},
    {"gl_MaxSamples", 450, "GL_ARB_ES3_1_compatibility"},
}};
constexpr LaterFeature integerMix{"mix on integers and booleans", 450, "GL_EXT_shader_integer_mix"};
constexpr LaterFeature arraysOfArrays{"arrays of arrays", 430, "GL_ARB_arrays_of_arrays"};

std::string glslVersionText(int version) {
    return fmt::format("GLSL {}.{:02}", version / 100, version % 100);
}

bool holdsArrayOfArrays(const glsl::Type& type) {
    return type.lengths.size() > 1 ||
           (type.structure != nullptr &&
            std::ranges::any_of(type.structure->members, holdsArrayOfArrays, &glsl::Member::type));
}

class FeatureChecker {
public:
    FeatureChecker(const TestFile& file, const ProgramOptions& driver) : file_{file}, driver_{driver} {}

    void check(const glsl::Statement& item) const {
        forEachStatement(item, [&](const glsl::Statement& statement) {
            // A global that nothing uses is left out of the program.
            if (&statement != &item) checkType(statement.type, statement.origin);
        });
        if (item.function != nullptr) {
            for (const glsl::Variable* parameter : item.function->parameters)
                checkType(parameter->type, parameter->origin);
        }
        forEachExpression(item, [&](const glsl::Expression& node) { check(node); });
    }

private:
    void check(const glsl::Expression& node) const {
        const bool isDeclared = node.variable != nullptr && !node.variable->isBuiltIn();
        checkType(node.type, isDeclared ? node.variable->origin : node.origin);
        const bool isBuiltInCall = node.kind == glsl::Expression::Kind::Call && node.function == nullptr;
        const bool isLimit = node.kind == glsl::Expression::Kind::Name && node.variable == nullptr;
        if (!isBuiltInCall && !isLimit) return;
        // An older driver would compile this without complaint, but through floats.
        if (node.text == "mix" && node.type.isPlain() && !node.type.isFloatingPoint())
            require(integerMix, integerMix.name, node.origin);
        if (node.text.ends_with("TextureImageUnits") && !node.text.starts_with("gl_MaxCompute")) return; // older
        for (const LaterFeature& feature : laterBuiltIns) {
            if (matchesGlob(node.text, feature.name)) require(feature, node.text, node.origin);
        }
    }

    void checkType(const glsl::Type& type, const glsl::Origin& origin) const {
        if (holdsArrayOfArrays(type)) require(arraysOfArrays, arraysOfArrays.name, origin);
    }

    void require(const LaterFeature& feature, std::string_view name, const glsl::Origin& origin) const {
        const std::string extension{feature.extension};
        if (driver_.version >= feature.version ||
            (file_.source.extensions.contains(extension) && driver_.extensions.contains(extension)))
            return;
        fail("{}: the driver lacks {}, which came with {}; it has only {}", file_.source.placeOf(origin), name,
             glslVersionText(feature.version), glslVersionText(driver_.version));
    }

    const TestFile& file_;
    const ProgramOptions& driver_;
};

/// Whether the item has an extension's function or type on this line. Only the driver can check those.
bool usesExtensionAt(const glsl::Statement& item, const glsl::Origin& line) {
    bool uses = false;
    forEachStatement(item, [&](const glsl::Statement& statement) {
        uses = uses || (statement.origin == line && statement.type.base == glsl::Type::Base::Foreign);
    });
    forEachExpression(item, [&](const glsl::Expression& node) {
        uses = uses || (node.origin == line && node.kind != glsl::Expression::Kind::Empty && !node.type.isKnown());
    });
    return uses;
}

/// The place that a translated log starts with. Its line is 0 if it names only a file.
glsl::Origin firstPlaceIn(std::string_view log, const TestSource& source) {
    for (std::size_t file = 0; file < source.files.size(); ++file) {
        const std::string start = source.files[file].string() + ":";
        if (!log.starts_with(start)) continue;
        const std::string_view rest = log.substr(start.size());
        return {file, static_cast<int>(parseNumber(rest.substr(0, rest.find(':'))).value_or(0))};
    }
    return {};
}

} // namespace

void requireDriverFeatures(const TestFile& file, const ProgramOptions& driver) {
    const FeatureChecker checker{file, driver};
    for (const glsl::Statement& item : file.module.items) {
        if (item.origin.line != 0) checker.check(item);
    }
}

std::string withWhatDriverLacks(const std::string& log, const TestFile& file, const ProgramOptions& driver) {
    const glsl::Origin line = firstPlaceIn(log, file.source);
    const IncludedShader* shader = file.source.shaderAt(line);
    const bool isValidated = shader != nullptr && shader->dialect.version != 0;
    std::set<std::string> lacking = file.source.extensions;
    std::erase_if(lacking, [&](const std::string& name) { return name == "all" || driver.extensions.contains(name); });
    if (const auto feature = glsl::unsupportedFeatureAt(file.source, lacking, line))
        return fmt::format("{} where the driver lacks {}", *feature, fmt::join(lacking, " and "));
    const auto usesExtension = [&](const glsl::Statement& item) { return usesExtensionAt(item, line); };
    const std::string start = file.source.placeOf(line) + ": the driver lacks ";
    if (!lacking.empty() && (isValidated || std::ranges::any_of(file.module.items, usesExtension)))
        return fmt::format(
            "{}{}, which the shader asks for, so it does not support this line. It has {}, and says:\n{}", start,
            fmt::join(lacking, " and "), glslVersionText(driver.version), log);
    if (isValidated && shader->dialect.version > driver.version)
        return fmt::format("{}{}, in which this is valid; it has only {}, and says:\n{}", start,
                           glslVersionText(shader->dialect.version), glslVersionText(driver.version), log);
    return log;
}

} // namespace shadelab::testing
