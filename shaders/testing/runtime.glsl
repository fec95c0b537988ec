// What every test's program starts with. A cell of sl_cellSize by sl_cellSize pixels runs one case of one test.

uniform int sl_test;
uniform uint sl_firstCase;
uniform uint sl_caseStep; // 0 where all cells run the same case, to read its log
uniform int sl_firstCoverageWord;      // the first of the four words of coverage that are asked for
uniform mat3 sl_atFromPixel;

// The compiler cannot know these values, so it folds nothing that is made from them.
uniform float sl_opaqueZero;
uniform uint sl_opaqueZeroBits;
uniform int sl_opaqueThree;

layout(location = 0) out uvec4 sl_result;

uint sl_cell() {
    uvec2 cell = uvec2(gl_FragCoord.xy) / sl_cellSize;
    return cell.y * 256u + cell.x;
}

// Whether this pixel is the next in x, and in y, to the first of its cell.
bvec2 sl_quadLane() {
    return bvec2(uvec2(gl_FragCoord.xy) % sl_cellSize);
}

uint sl_pixel() {
    return (sl_cell() * sl_cellSize + uint(sl_quadLane().y)) * sl_cellSize + uint(sl_quadLane().x);
}

bool sl_discarded = false;
bool sl_unwinding = false; // a discard is on its way out through the functions
bool sl_checksMuted = false;
bool sl_hasDerivatives = false;
int sl_imageCount = 0;

// Each of these counts an event, and returns whether the log should have it.

uint sl_expectations = 0u;
uint sl_failures = 0u;
bool sl_hasMessages = false;
bool sl_hasFaulted = false;
bool sl_hasWarned = false;

bool sl_countExpectation(bool failed) {
    ++sl_expectations;
    sl_failures += uint(failed);
    return failed;
}

// Only the first counts, since the others may follow from it.
bool sl_countFault(bool faulty) {
    bool counts = all(bvec4(faulty, !sl_hasFaulted, !sl_checksMuted, !sl_unwinding));
    sl_hasFaulted = sl_hasFaulted || counts;
    sl_failures += uint(counts);
    return counts;
}

bool sl_countMessage(bool noted) {
    sl_hasMessages = sl_hasMessages || noted;
    return noted;
}

bool sl_countWarning(bool due) {
    bool counts = all(bvec3(due, !sl_hasWarned, !sl_checksMuted));
    sl_hasWarned = sl_hasWarned || counts;
    return sl_countMessage(counts);
}

const uint sl_maxIterations = 1000000u;
uint sl_iterations = 0u;
uint sl_longLoop = 0u;

// Stands around every loop's condition, so that none can hang a GPU.
bool sl_guardLoop(bool goesOn, uint site) {
    sl_iterations += uint(goesOn);
    sl_longLoop = sl_iterations <= 30000u ? site : sl_longLoop;
    return all(bvec3(goesOn, sl_iterations < sl_maxIterations, !sl_unwinding));
}

// llvmpipe silently ends loops after 65,535 turns in all, and from then on runs each loop once.
bool sl_hasFinished() {
    int three = sl_opaqueThree + int(gl_FragCoord.x < 0.0); // lavapipe would unroll a loop that only a uniform bounds
    int turns = 0;
    for (int i = 0; i < three; ++i) turns += i;
    return turns == 3 && sl_iterations < sl_maxIterations;
}

bool sl_isNumber(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) <= 0x7f800000u;
}

bool sl_isFinite(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) < 0x7f800000u;
}

bool sl_isNumberDouble(double x) {
    uvec2 bits = unpackDouble2x32(x);
    return (bits.y & 0x7fffffffu) + min(bits.x, 1u) <= 0x7ff00000u;
}

bool sl_isFiniteDouble(double x) {
    return (unpackDouble2x32(x).y & 0x7fffffffu) < 0x7ff00000u;
}
