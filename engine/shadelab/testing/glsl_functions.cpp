#include <shadelab/core/fail.hpp>
#include <shadelab/testing/glsl_functions.hpp>
#include <shadelab/testing/test_runner.hpp>

namespace shadelab {

struct GlslFunctions::State {
    explicit State(testing::TestFile parsed) : file{std::move(parsed)}, textures{file} {}

    testing::TestFile file;
    testing::TestTextures textures;
    gl::Target target{{.size = {8, 1}, .colors = {GL_RGBA32UI}}};
    std::map<std::string, gl::Program> programs;
};

GlslFunctions::GlslFunctions(const OffscreenContext& context, const Path& file, const std::vector<Path>& includeFolders)
    : context_{context} {
    context_.makeCurrent();
    state_ = std::make_unique<State>(
        testing::parseTestFile({file, readText(file)}, {.includeFolders = includeFolders}, false));
}

GlslFunctions::~GlslFunctions() {
    context_.release(state_);
}

// The arguments go in as uniforms, so that the driver computes the result and its compiler cannot.
std::vector<std::uint32_t> GlslFunctions::run(const std::string& function, const Packed& result,
                                              const std::vector<Packed>& arguments) {
    const auto typeOf = [](const Packed& value) {
        if (value.columns > 1) return fmt::format("mat{}x{}", value.columns, value.rows);
        return value.rows == 1
                   ? value.scalar
                   : fmt::format("{}vec{}", value.scalar == "float" ? "" : value.scalar.substr(0, 1), value.rows);
    };
    std::vector<GLuint> words;
    std::vector<std::string> values;
    for (const Packed& argument : arguments) {
        std::vector<std::string> components;
        for (const std::uint32_t word : argument.words) {
            components.push_back(fmt::format(
                "{}(sl_words[{}])", argument.scalar == "float" ? "uintBitsToFloat" : argument.scalar, words.size()));
            words.push_back(word);
        }
        values.push_back(fmt::format("{}({})", typeOf(argument), fmt::join(components, ", ")));
    }
    words.push_back(0); // an array cannot be empty
    const std::string main =
        fmt::format("uniform uint sl_words[{}]; void main() {{ {} {} sl_value = {}({}); sl_log(sl_value); "
                    "sl_result = sl_pixel() == 0u ? uvec4(sl_loopsStillRun(), sl_turns, 0, 0) : sl_logged; }}",
                    words.size(), state_->file.resets, typeOf(result), function, fmt::join(values, ", "));
    context_.makeCurrent();
    auto found = state_->programs.find(main);
    if (found == state_->programs.end()) {
        found = state_->programs
                    .try_emplace(main, gl::everyPixelShader(),
                                 testing::programWith(state_->file, glsl::tokensOf(main), true))
                    .first;
    }
    const gl::Program& program = found->second;
    program.use();
    state_->textures.bind(program);
    program.set("sl_three", 3);
    glUniform1uiv(glGetUniformLocation(program.name(), "sl_words"), static_cast<GLsizei>(words.size()), words.data());
    state_->target.bind();
    gl::drawEveryPixel();

    const std::vector<glm::uvec4> pixels = state_->target.readWords();
    if (pixels[0].x == 0) fail("{}: '{}' did not finish", state_->file.shared.placeOf({}), function);
    std::vector<std::uint32_t> answer;
    for (std::size_t i = 5; i < 5 + result.words.size(); ++i)
        answer.push_back(pixels[i / 4][static_cast<int>(i % 4)]); // after the type
    return answer;
}

} // namespace shadelab
