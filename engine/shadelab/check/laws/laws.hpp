#pragma once

// Each law is a function of a rig, in a file of its own. All but `finite` expect a rig that is lit.

#include <shadelab/check/check.hpp>
#include <shadelab/check/rig.hpp>

namespace shadelab::check {

/// A shot that shows a person what is wrong.
struct Exhibit {
    enum class Mark { None, MirrorPoint, NotFinite };

    Shot shot;
    std::string caption;
    Mark mark = Mark::None;
};

struct Finding {
    Verdict verdict = Verdict::NotTried;
    std::string message;
    std::optional<program::Place> place{};
    std::vector<Exhibit> exhibits{}; ///< two, for a broken law
    /// An earlier or later law whose breach would explain this finding, which is then not reported as a second one.
    std::string_view mayFollowFrom{};
    std::string warning{};     ///< for the report, whatever the verdict
    bool spoilsOthers = false; ///< the mistake makes the values so large that no other breach can be trusted
};

inline Finding holds(std::string message) {
    return {Verdict::Holds, std::move(message)};
}

inline Finding notTried(std::string message, std::string_view mayFollowFrom = {}) {
    return {.verdict = Verdict::NotTried, .message = std::move(message), .mayFollowFrom = mayFollowFrom};
}

inline Finding lightIsConstant() {
    return notTried("The light's position or direction is not an input, so the light cannot be moved.");
}

inline Finding readingsAreNotFinite() {
    return notTried("The pixels that would tell are not drawn, or are not finite.", "finite");
}

/// The first of the two lines that is known.
inline std::optional<program::Place> either(const std::optional<program::Place>& first,
                                            const std::optional<program::Place>& second) {
    return first ? first : second;
}

Finding tryPlacement(const Rig& rig);
Finding tryScaling(const Rig& rig);
Finding tryViewpoint(const Rig& rig);
Finding tryUnitNormals(const Rig& rig);
Finding tryFacing(const Rig& rig);
Finding tryDarkSide(const Rig& rig);
Finding tryHighlight(const Rig& rig);
Finding tryFinite(const Rig& rig);

/// For a rig that is not lit: a breach of `facing`, if that is because its spot light shines backwards.
std::optional<Finding> findReversedCone(const Rig& rig);

} // namespace shadelab::check
