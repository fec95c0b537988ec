#include <shadelab/program/guess/guess_sources.hpp>
#include <shadelab/program/guess/steps.hpp>
#include <shadelab/program/guess/symbolic_execution.hpp>

namespace shadelab::program {

void guessSources(ShaderProgram& program) {
    guess::Evidence evidence = guess::evidenceOf(program, guess::flowGraphOf(program));
    guessAttributes(evidence);
    guessSamplers(evidence);
    guessMatrices(evidence);
    guessSettings(evidence);
    const guess::VectorUses uses = vectorUsesOf(evidence);
    program.lightSpace = guessPointsAndDirections(evidence, uses);
    guessLightParameters(evidence);
    guessColors(evidence, uses);
    assignSlots(evidence, uses, program);
    measureFalloffs(evidence, uses, program);
    program.landmarks = landmarksOf(evidence, program.lightSpace);
    program.warnings.insert(program.warnings.end(), evidence.warnings.begin(), evidence.warnings.end());

    for (std::size_t i = 0; i < program.inputs.size(); ++i) {
        Input& input = program.inputs[i];
        const guess::Symbol& symbol = evidence.symbols[evidence.symbolOfInput[i]];
        input.affectsPicture = evidence.isInputLive[i];
        if (input.slot || !symbol.needsSlot()) input.guess = symbol.guess;
    }
}

} // namespace shadelab::program
