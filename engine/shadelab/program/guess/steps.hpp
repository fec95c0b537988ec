#pragma once

// The steps of `guessSources`, in the order in which it takes them. Each leaves alone what an earlier one has guessed.

#include <shadelab/program/guess/vector_uses.hpp>

namespace shadelab::program::guess {

void guessAttributes(Evidence& evidence);

void guessSamplers(Evidence& evidence);

/// Completes the chain of matrices from the position to `gl_Position`, and then guesses the other matrices.
void guessMatrices(Evidence& evidence);

/// Counts, flags, the material's numbers, and settings such as exposure, for which there is a harmless value.
void guessSettings(Evidence& evidence);

/// The positions and directions of the camera and the lights. Returns the space in which the lights are wanted.
ProgramLightSpace guessPointsAndDirections(Evidence& evidence, const VectorUses& uses);

/// Attenuation, cutoffs and the other numbers of a light.
void guessLightParameters(Evidence& evidence);

/// The colours of the material and the lights, and the numbers that scale them.
void guessColors(Evidence& evidence, const VectorUses& uses);

/// Groups the inputs that describe lights into slots, and writes those into the program.
void assignSlots(Evidence& evidence, const VectorUses& uses, ShaderProgram& program);

/// Fills in the falloff of each slot that has one of its own.
void measureFalloffs(const Evidence& evidence, const VectorUses& uses, ShaderProgram& program);

Landmarks landmarksOf(const Evidence& evidence, ProgramLightSpace lightSpace);

/// Whether the name is that of the camera's position, such as `viewPos` or `eye`.
bool namesCameraPosition(const Symbol& symbol);

} // namespace shadelab::program::guess
