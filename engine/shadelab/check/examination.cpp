#include <shadelab/check/examination.hpp>
#include <shadelab/check/exhibits.hpp>
#include <shadelab/check/interpolation.hpp>
#include <shadelab/check/likeness.hpp>
#include <shadelab/check/missing_inputs.hpp>
#include <shadelab/check/reflection_fit.hpp>
#include <shadelab/check/reports.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/io/scene_loading.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

struct Law {
    Finding (*tryOn)(const Rig&);
    bool isAboutGeometry; ///< no value of a constant can break it
};

/// In the order of `lawNames`.
constexpr std::array<Law, lawNames.size()> laws{{{tryPlacement, true},
                                                 {tryScaling, true},
                                                 {tryViewpoint, true},
                                                 {tryUnitNormals, true},
                                                 {tryFacing, false},
                                                 {tryDarkSide, false},
                                                 {tryHighlight, false},
                                                 {tryFinite, false}}};

using Findings = std::array<Finding, laws.size()>;

const Finding& findingFor(std::string_view law, const Findings& findings) {
    return findings.at(static_cast<std::size_t>(std::ranges::find(lawNames, law) - lawNames.begin()));
}

/// A program usually has other code for each kind of light, so each kind that it takes is tried.
std::vector<LightType> lightKindsOf(const Scene& scene) {
    const ShaderProgram& source = *program::programOf(scene);
    const program::Bindings bindings = program::bindInputs(source, scene);
    const bool isToldKind = bindings.feeds("light.N.type");
    std::vector<LightType> kinds;
    for (const LightType kind : {LightType::Point, LightType::Directional, LightType::Spot}) {
        const auto isFor = [&](const program::LightSlot& slot) {
            return slot.kind == kind || (isToldKind && slot.takes(kind));
        };
        if (std::ranges::any_of(source.slots, isFor)) kinds.push_back(kind);
    }
    if (kinds.empty()) kinds.push_back(bindings.feeds("light.N.position") ? LightType::Point : LightType::Directional);
    return kinds;
}

bool drawsAnything(const Rig& rig, const Shot& shot) {
    return std::ranges::any_of(rig.draw(shot).pixels, [](const glm::vec4& pixel) { return pixel.a != 0; });
}

/// A program with a camera of its own, or with none, sees only what is near the origin.
[[noreturn]] void failAsUndrawn(const Rig& rig) {
    const glm::dmat4 toOrigin = glm::translate(glm::dmat4{1}, -specimenCenter);
    const std::string file = rig.program().vertex.file().string();
    if (drawsAnything(rig, {.specimen = baked(rig.ball().specimen, toOrigin), .worldFromEye = toOrigin}) &&
        missingInputs(rig).empty())
        fail("{}: the program ignores the camera, so it cannot be checked. gl_Position must come from the scene's "
             "matrices, as in projection * view * model * vec4(position, 1.0)",
             file);
    const std::vector<const program::Input*> missing = missingInputs(rig);
    fail("{}: the program draws nothing: it puts every triangle outside the view, or discards every fragment. {}", file,
         missing.empty() ? "Look at the order of the matrices in gl_Position, and at its w" : describeMissing(missing));
}

Finding findingOf(const Law& law, const Rig& rig) {
    const std::vector<const program::Input*> missing = missingInputs(rig);
    if (!rig.isLit() && law.tryOn != tryFinite) {
        const std::string why = rig.takesLightPlace() ? "Moving the light does not change the picture."
                                                      : "The picture shows no sign of lighting.";
        return notTried(missing.empty() ? why : why + " " + describeMissing(missing), "finite");
    }
    Finding finding = law.tryOn(rig);
    if (finding.verdict != Verdict::Broken) return finding;
    const auto blamed = missingInputsBehind(finding, rig, law.isAboutGeometry ? law.tryOn : nullptr);
    if (!blamed.empty())
        return notTried("It fails, but that may not be the program's fault. " + describeMissing(blamed));
    if (rig.keepsShape() || law.tryOn == tryFinite) return finding;
    return notTried("The vertex shader moves the mesh far from where its matrices put it, so this cannot be told.");
}

Findings findingsOf(const Rig& rig) {
    Findings found;
    for (std::size_t i = 0; i < laws.size(); ++i) found.at(i) = findingOf(laws.at(i), rig);
    Findings reported = found;
    for (std::size_t i = 0; i < laws.size(); ++i) {
        const std::string_view cause = found.at(i).mayFollowFrom;
        if (cause.empty()) continue;
        const Finding& other = findingFor(cause, found);
        if (other.verdict == Verdict::Broken && other.mayFollowFrom != lawNames.at(i))
            reported.at(i) = notTried(fmt::format("It cannot be judged while '{}' is broken; mend that first.", cause));
    }
    return reported;
}

/// One kind of light's rig, and what was found with it.
struct Trial {
    Rig rig;
    Findings findings;
};

/// A law is broken if any kind of light breaks it, and otherwise holds if it does for any.
LawResult resultOf(std::size_t law, std::span<const Trial> trials, const Request& request) {
    constexpr std::array kindNames{"directional", "point", "spot"};
    const auto verdictIn = [&](const Trial& trial) { return trial.findings.at(law).verdict; };
    auto chosen = std::ranges::find(trials, Verdict::Broken, verdictIn);
    if (chosen == trials.end()) chosen = std::ranges::find(trials, Verdict::Holds, verdictIn);
    if (chosen == trials.end()) chosen = trials.begin();
    const Finding& finding = chosen->findings.at(law);
    LawResult result{.name = std::string{lawNames.at(law)}, .verdict = finding.verdict, .message = finding.message};
    result.allowed = std::ranges::count(request.allowed, result.name) != 0;
    if (finding.verdict != Verdict::Broken) return result;

    result.place = finding.place;
    if (std::ranges::count(trials, Verdict::Holds, verdictIn) != 0) {
        result.message += fmt::format(" This happens under a {} light, but not under every kind.",
                                      kindNames.at(static_cast<std::size_t>(chosen->rig.kind())));
        if (laws.at(law).tryOn != tryFinite) result.place.reset(); // the landmark may be in another kind's code
    }
    if (request.wantsPictures) {
        for (const Exhibit& exhibit : finding.exhibits) result.pictures.push_back(drawExhibit(chosen->rig, exhibit));
    }
    return result;
}

std::string_view shadingOf(const Rig& rig) {
    if (!rig.isLit()) return "unlit";
    const NormalUse use = measureNormalUse(rig);
    if (use == NormalUse::PerFace) return "flat";
    return use == NormalUse::PerVertex ? "gouraud" : "phong";
}

// A misplaced highlight may miss every reading, and the program would then be taken for a Lambertian one.
std::string_view reflectionOf(const Trial& trial) {
    const bool isMisplaced = findingFor("highlight", trial.findings).verdict == Verdict::Broken;
    return trial.rig.canMoveLight() && !isMisplaced ? measureReflection(trial.rig) : "other";
}

std::vector<std::string> warningsFrom(const Trial& trial) {
    std::vector<std::string> warnings = trial.rig.program().warnings;
    if (const auto missing = missingInputs(trial.rig); !missing.empty()) warnings.push_back(describeMissing(missing));
    for (const Finding& finding : trial.findings) {
        if (!finding.warning.empty()) warnings.push_back(finding.warning);
    }
    return warnings;
}

Report examineScene(const Scene& scene, const Request& request) {
    render::Pipeline pipeline;
    const Specimen ball = smoothBall(fineSegments);
    std::vector<Trial> trials;
    for (const LightType kind : lightKindsOf(scene)) {
        const Rig rig{pipeline, scene, kind, ball};
        if (!drawsAnything(rig, rig.ball())) failAsUndrawn(rig);
        trials.push_back({rig, findingsOf(rig)});
    }
    const auto lit = std::ranges::find_if(trials, [](const Trial& trial) { return trial.rig.isLit(); });
    const Trial& typical = lit == trials.end() ? trials.front() : *lit;
    Report report{.shading = std::string{shadingOf(typical.rig)},
                  .reflection = std::string{reflectionOf(typical)},
                  .warnings = warningsFrom(typical)};
    for (std::size_t law = 0; law < laws.size(); ++law) report.laws.push_back(resultOf(law, trials, request));
    if (!request.like.empty()) report.laws.push_back(compareWithMode(pipeline, scene, request));
    report.passed = !isUntested(report) && std::ranges::none_of(report.laws, &LawResult::fails);
    return report;
}

} // namespace

Report examine(const Request& request) {
    try {
        Scene scene;
        scene.render.shading = Shading::Program;
        scene.render.vertexShader = request.files.vertex;
        scene.render.fragmentShader = request.files.fragment;
        scene.render.lightSpace = request.lightSpace;
        scene.inputs = request.inputs;
        resolveFiles(scene, nullptr);
        return examineScene(scene, request);
    } catch (const InputError& error) {
        return {.error = error.what()};
    }
}

} // namespace shadelab::check
