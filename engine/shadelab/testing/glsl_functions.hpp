#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/gl/offscreen_context.hpp>

#include <glm/glm.hpp>

#include <bit>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace shadelab {

/// Calls the functions of a GLSL file from C++, running them on the graphics driver:
///
///     const shadelab::OffscreenContext context;
///     shadelab::GlslFunctions fog{context, "fog.glsl"};
///     EXPECT_NEAR(fog.call<float>("fog", 1.0F), 0.3679, 1e-4);
///
/// Arguments and results are `float`, `int`, `unsigned`, `bool`, or GLM's vectors and matrices of the first three.
/// A mistake in the GLSL throws an InputError that names its file and line.
class GlslFunctions {
public:
    /// Reads and checks the file. The context must outlive this object. An `#include` is looked for beside the file,
    /// in `includeFolders`, and in the built-in library.
    SHADELAB_API GlslFunctions(const OffscreenContext& context, const std::filesystem::path& file,
                               const std::vector<std::filesystem::path>& includeFolders = {});
    GlslFunctions(const GlslFunctions&) = delete;
    GlslFunctions& operator=(const GlslFunctions&) = delete;
    SHADELAB_API ~GlslFunctions();

    /// Runs the function once and returns its result, bit for bit. It makes the context current on this thread. The
    /// first call with a given name and types compiles a program, which later calls reuse.
    template <class Result, class... Arguments>
    Result call(const std::string& function, const Arguments&... arguments) {
        const std::vector<std::uint32_t> words = run(function, pack(Result{}), {pack(arguments)...});
        if constexpr (std::is_same_v<Result, bool>) {
            return words[0] != 0;
        } else {
            Result result{};
            std::memcpy(static_cast<void*>(&result), words.data(), sizeof result);
            return result;
        }
    }

private:
    /// A value's GLSL type, and the bits of its components in column-major order.
    struct Packed {
        std::string scalar;
        int rows = 1;
        int columns = 1;
        std::vector<std::uint32_t> words;
    };

    static Packed pack(float x) { return {"float", 1, 1, {std::bit_cast<std::uint32_t>(x)}}; }
    static Packed pack(int x) { return {"int", 1, 1, {std::bit_cast<std::uint32_t>(x)}}; }
    static Packed pack(unsigned x) { return {"uint", 1, 1, {x}}; }
    static Packed pack(bool x) { return {"bool", 1, 1, {x ? 1U : 0U}}; }
    static Packed pack(double x) = delete; // a GLSL float is a C++ float, so write 1.0F and not 1.0

    template <glm::length_t Rows, class Scalar, glm::qualifier Q>
    static Packed pack(const glm::vec<Rows, Scalar, Q>& vector) {
        static_assert(sizeof(Scalar) == 4);
        Packed packed{pack(Scalar{}).scalar, Rows, 1, {}};
        for (int i = 0; i < Rows; ++i) packed.words.push_back(pack(vector[i]).words[0]);
        return packed;
    }

    template <glm::length_t Columns, glm::length_t Rows, glm::qualifier Q>
    static Packed pack(const glm::mat<Columns, Rows, float, Q>& matrix) {
        Packed packed{"float", Rows, Columns, {}};
        for (int i = 0; i < Columns * Rows; ++i) packed.words.push_back(pack(matrix[i / Rows][i % Rows]).words[0]);
        return packed;
    }

    SHADELAB_API std::vector<std::uint32_t> run(const std::string& function, const Packed& result,
                                                const std::vector<Packed>& arguments);

    struct State;
    const OffscreenContext& context_;
    std::unique_ptr<State> state_;
};

} // namespace shadelab
