#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <functional>
#include <vector>

namespace shadelab::glsl {

/// The `#if`s of one file whose `#endif` has not been reached. Mistakes throw SourceError.
class Conditionals {
public:
    /// Whether the directive is `#if` or one of its relatives.
    static bool handles(std::string_view directive);

    /// Follows such a directive. `isTrue` evaluates its condition, and is called only if the result matters.
    void follow(const Tokens& words, const std::function<bool()>& isTrue);

    /// Whether the code at this point is compiled.
    [[nodiscard]] bool isActive() const { return branches_.empty() || branches_.back().active; }

    void requireClosed() const;

private:
    struct Branch {
        Origin origin;
        bool active = false;
        bool taken = false; ///< no later `#elif` or `#else` can become active
    };

    std::vector<Branch> branches_;
};

} // namespace shadelab::glsl
