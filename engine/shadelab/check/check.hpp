#pragma once

// Holds a user's shader program to laws of lighting that do not depend on its constants. docs/checking.md has the laws.

#include <shadelab/core/image.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/program/stage.hpp>
#include <shadelab/scene/program_files.hpp>

#include <array>
#include <map>

namespace shadelab::check {

/// In the order in which they are reported.
inline constexpr std::array<std::string_view, 8> lawNames{"placement", "scaling",   "viewpoint", "unit-normals",
                                                          "facing",    "dark-side", "highlight", "finite"};

/// The name under which the comparison with `Request::like` is reported, after the laws.
inline constexpr std::string_view likenessName = "like";

struct Request {
    ProgramFiles files;
    std::map<std::string, InputSetting> inputs{}; ///< as in `Scene::inputs`
    ProgramLightSpace lightSpace = ProgramLightSpace::Auto;
    std::vector<std::string> allowed{}; ///< the laws that the program may break and still pass
    std::string like{};                 ///< a mode whose picture it must also draw; empty for none
    std::vector<Path> scenes{};         ///< in which it must draw that picture; if empty, one of ours
    bool wantsPictures = false;
    double timeout = 30; ///< in seconds, for the laws, and again for each scene
};

enum class Verdict { Holds, Broken, NotTried };

/// `holds`, `broken` or `not-tried`.
std::string_view nameOf(Verdict verdict);

struct Picture {
    Image image;
    std::string caption;
};

struct LawResult {
    std::string name;
    Verdict verdict = Verdict::NotTried;
    std::string message{}; ///< whole sentences: what was seen, and for a broken law the usual mistake and its remedy
    bool allowed = false;
    std::optional<program::Place> place{}; ///< the line to look at, if the law is broken and that can be told
    std::vector<Picture> pictures{};       ///< the two that show a broken law, if they were wanted

    [[nodiscard]] bool fails() const { return verdict == Verdict::Broken && !allowed; }
};

struct Report {
    bool passed = false;
    std::string error{};      ///< why the program could not be drawn, in which case it has no laws
    std::string shading{};    ///< `unlit`, `flat`, `gouraud` or `phong`
    std::string reflection{}; ///< `lambert`, `phong`, `blinn-phong` or `other`
    std::vector<LawResult> laws{};
    std::vector<std::string> warnings{}; ///< such as of inputs that have no source
};

/// Checks the program in a worker process, so any thread may call it, and needs no OpenGL context. Whatever is wrong
/// with the program, a crash of the driver included, ends up in the report. It throws only `Cancelled`, or a
/// MachineError.
Report checkProgram(const Request& request, const Progress* progress = nullptr);

} // namespace shadelab::check
