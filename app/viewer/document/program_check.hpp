#pragma once

#include "viewer/jobs/background_task.hpp"

#include <shadelab/check/check.hpp>
#include <shadelab/scene/scene.hpp>

#include <functional>
#include <optional>

namespace shadelab::viewer {

/// Holds a program to the laws of lighting in the background, again after each save and each change to its inputs.
class ProgramCheck {
public:
    using Checker = std::function<check::Report(const check::Request&, const Progress*)>;

    /// A test brings its own checker.
    explicit ProgramCheck(Checker checker = check::checkProgram) : checker_{std::move(checker)} {}

    /// Turns to the program that the scene draws, or with null to none. A check of anything else is cancelled, and its
    /// report is dropped. No check starts during a drag, since the next frame would make it stale.
    void follow(const Scene* scene, bool dragging);

    /// Returns true if a report has just come in.
    bool poll();

    /// Null if it follows none.
    [[nodiscard]] const ShaderProgram* program() const { return subject_.program.get(); }

    /// Nothing while the check is still to come.
    [[nodiscard]] const std::optional<check::Report>& report() const { return report_; }

private:
    struct Subject {
        std::shared_ptr<const ShaderProgram> program{};
        ProgramFiles files{};
        std::map<std::string, InputSetting> inputs{};
        ProgramLightSpace lightSpace = ProgramLightSpace::Auto;

        bool operator==(const Subject&) const = default;
    };

    Checker checker_;
    Subject subject_;
    std::optional<check::Report> report_;
    TaskRunner runner_;
    std::optional<BackgroundTask<check::Report>> running_;
};

/// Such as "Breaks 2 laws".
std::string summaryOf(const check::Report& report);

} // namespace shadelab::viewer
