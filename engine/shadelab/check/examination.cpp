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
#include <set>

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

/// The elements of an array of lights go through the same code, so only the first of them counts.
std::size_t separateLightsOf(const ShaderProgram& source, LightType kind) {
    std::set<std::size_t> slots;
    for (const program::Input& input : source.inputs) {
        if (!input.slot || source.slots.at(*input.slot).kind != kind) continue;
        if (input.name.find('[') != std::string::npos) return 1;
        slots.insert(*input.slot);
    }
    return std::min(slots.size(), maxLights);
}

/// A program usually has other code for each kind of light, and may have for each light, so each is tried.
std::vector<TriedLight> lightsToTry(const Scene& scene) {
    const ShaderProgram& source = *program::programOf(scene);
    const program::Bindings bindings = program::bindInputs(source, scene);
    std::vector<TriedLight> lights;
    for (const LightType kind : {LightType::Point, LightType::Directional, LightType::Spot}) {
        const bool isToldKind = bindings.feeds("light.N.type") &&
                                std::ranges::any_of(source.slots, [&](const auto& slot) { return slot.takes(kind); });
        const std::size_t count = std::max<std::size_t>(separateLightsOf(source, kind), isToldKind ? 1 : 0);
        for (std::size_t number = 0; number < count; ++number) lights.push_back({kind, number});
    }
    if (lights.empty())
        lights.push_back({bindings.feeds("light.N.position") ? LightType::Point : LightType::Directional});
    return lights;
}

/// Names the light by its kind, and by the input for its position or direction.
std::string describeLight(const Rig& rig) {
    constexpr std::array kindNames{"directional", "point", "spot"};
    std::string kind = fmt::format("a {} light", kindNames.at(static_cast<std::size_t>(rig.light().kind)));
    for (const program::Binding& binding : rig.bindings().inputs) {
        if (binding.source && binding.source->light == rig.light().number &&
            binding.source->type() == program::SourceType::Vector)
            return fmt::format("{} given to '{}'", kind, binding.input->name);
    }
    return kind;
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
        if (auto reversed = law.tryOn == tryFacing ? findReversedCone(rig) : std::nullopt) return std::move(*reversed);
        const std::string why = rig.takesLightPlace()
                                    ? "Moving the light does not change the picture. A hard-coded range or cone may "
                                      "miss the test object, which is two units from the light."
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
    const auto spoiler = static_cast<std::size_t>(std::ranges::find_if(found, &Finding::spoilsOthers) - found.begin());
    for (std::size_t i = 0; i < laws.size(); ++i) {
        const bool isSpoilt = spoiler < laws.size() && i != spoiler && found.at(i).verdict == Verdict::Broken;
        const std::string_view cause = isSpoilt ? lawNames.at(spoiler) : found.at(i).mayFollowFrom;
        if (cause.empty()) continue;
        const Finding& other = findingFor(cause, found);
        if (other.verdict == Verdict::Broken && other.mayFollowFrom != lawNames.at(i))
            reported.at(i) = notTried(fmt::format("It cannot be judged while '{}' is broken; mend that first.", cause));
    }
    return reported;
}

/// One light's rig, and what was found with it.
struct Trial {
    Rig rig;
    Findings findings;
};

/// A law is broken if any light breaks it, and otherwise holds if it does for any.
LawResult resultOf(std::size_t law, std::span<const Trial> trials, const Request& request) {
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
        result.message += fmt::format(" This happens under {}, but not under every light.", describeLight(chosen->rig));
        if (laws.at(law).tryOn != tryFinite) result.place.reset(); // the landmark may be in another light's code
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

std::vector<std::string> warningsFrom(const Trial& trial, std::span<const Trial> all) {
    std::vector<std::string> warnings = trial.rig.program().warnings;
    if (const auto missing = missingInputs(trial.rig); !missing.empty()) warnings.push_back(describeMissing(missing));
    for (const Finding& finding : trial.findings) {
        if (!finding.warning.empty()) warnings.push_back(finding.warning);
    }
    for (const Trial& other : all) {
        if (trial.rig.isLit() && !other.rig.isLit() && findingFor("facing", other.findings).verdict != Verdict::Broken)
            warnings.push_back(
                fmt::format("No law was tried under {}, since it lights nothing.", describeLight(other.rig)));
    }
    return warnings;
}

Report examineScene(const Scene& scene, const Request& request) {
    render::Pipeline pipeline;
    const Specimen ball = smoothBall(fineSegments);
    std::vector<Trial> trials;
    for (const TriedLight& light : lightsToTry(scene)) {
        const Rig rig{pipeline, scene, light, ball};
        if (!drawsAnything(rig, rig.ball())) failAsUndrawn(rig);
        trials.push_back({rig, findingsOf(rig)});
    }
    const auto lit = std::ranges::find_if(trials, [](const Trial& trial) { return trial.rig.isLit(); });
    const Trial& typical = lit == trials.end() ? trials.front() : *lit;
    Report report{.shading = std::string{shadingOf(typical.rig)},
                  .reflection = std::string{reflectionOf(typical)},
                  .warnings = warningsFrom(typical, trials)};
    for (const auto& [name, setting] : request.inputs) {
        if (std::ranges::count(typical.rig.program().inputs, name, &program::Input::name) == 0)
            report.warnings.push_back(fmt::format("input.{} is set, but the program reads no such input.", name));
    }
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
