// The runtime library that every test program starts with. A cell of sl_cellSize by sl_cellSize pixels runs one case of
// one test. Conditions are combined with all(), since && would compile to a branch.

uniform uint sl_firstCase;        // the case that cell 0 runs
uniform uint sl_caseStep;         // 1, or 0 when all cells run the same case to read its log
uniform int sl_firstCoverageWord; // the first of the four words of sl_hits to return
uniform mat3 sl_atFromPixel;      // from a pixel to the coordinate at which a texture's expression is evaluated
uniform int sl_test;              // 1 to return whether that expression finished, instead of its value

// These are always 0 and 3. The compiler cannot know that, so it cannot fold anything that depends on them.
uniform float sl_opaqueZero;
uniform int sl_opaqueThree;

// This is 0 too. It depends on the pixel, since lavapipe compiles a shader again with its uniforms' values built in.
uint sl_opaqueZeroBits = floatBitsToUint(sl_opaqueZero) + uint(gl_FragCoord.x < 0.0);

layout(location = 0) out uvec4 sl_result;

// The index of this pixel's cell. A row has 256 cells, as rowLength in test_runner.cpp says.
uint sl_cell() {
    uvec2 cell = uvec2(gl_FragCoord.xy) / sl_cellSize;
    return cell.y * 256u + cell.x;
}

// This pixel's position in its cell: whether it is in the right column, and whether it is in the upper row.
bvec2 sl_quadLane() {
    return bvec2(uvec2(gl_FragCoord.xy) % sl_cellSize);
}

// An index that is different for each pixel, for its part of the storage buffer.
uint sl_pixel() {
    return (sl_cell() * sl_cellSize + uint(sl_quadLane().y)) * sl_cellSize + uint(sl_quadLane().x);
}

bool sl_discarded = false;
bool sl_unwinding = false;      // a discard is propagating up through the callers
bool sl_checksMuted = false;    // faults and warnings are ignored for now
bool sl_hasDerivatives = false; // a SET_SLOPES has run
int sl_imageCount = 0;

// Each sl_count function counts an event if its argument is true, and returns whether the event should be logged.

uint sl_expectations = 0u;
uint sl_failures = 0u;
uint sl_firstFailure = 0u; // its site
bool sl_hasMessages = false;
bool sl_hasFaulted = false;
bool sl_hasWarned = false;

bool sl_countFailure(bool failed, uint site) {
    sl_firstFailure = sl_failures == 0u ? site : sl_firstFailure;
    sl_failures += uint(failed);
    return failed;
}

bool sl_countExpectation(bool failed, uint site) {
    ++sl_expectations;
    return sl_countFailure(failed, site);
}

// Only a case's first fault counts, since later ones may be consequences of it.
bool sl_countFault(bool faulty, uint site) {
    bool counts = all(bvec4(faulty, !sl_hasFaulted, !sl_checksMuted, !sl_unwinding));
    sl_hasFaulted = sl_hasFaulted || counts;
    return sl_countFailure(counts, site);
}

bool sl_countMessage(bool occurred) {
    sl_hasMessages = sl_hasMessages || occurred;
    return occurred;
}

bool sl_countWarning(bool occurred) {
    bool counts = all(bvec3(occurred, !sl_hasWarned, !sl_checksMuted));
    sl_hasWarned = sl_hasWarned || counts;
    return sl_countMessage(counts);
}

// The budget for all of a case's loops together.
const uint sl_maxIterations = 1000000u;
// The loop that is running at this iteration is blamed if the case does not finish. It is well
// before llvmpipe's own limit.
const uint sl_blameIteration = 30000u;
uint sl_iterations = 0u;
uint sl_longLoop = 0u;

// Wraps every loop's condition, so that an endless loop cannot hang the GPU.
bool sl_guardLoop(bool condition, uint site) {
    sl_iterations += uint(condition);
    sl_longLoop = sl_iterations <= sl_blameIteration ? site : sl_longLoop;
    return all(bvec3(condition, sl_iterations < sl_maxIterations, !sl_unwinding));
}

// Whether every loop ended by itself. llvmpipe silently ends loops after 65,535 iterations in all, and from then on
// runs each loop only once. A loop of three iterations detects that.
bool sl_hasFinished() {
    int three = sl_opaqueThree + int(gl_FragCoord.x < 0.0); // lavapipe would unroll a loop whose bound is just a uniform
    int sum = 0;
    for (int i = 0; i < three; ++i) sum += i;
    return sum == 3 && sl_iterations < sl_maxIterations;
}

// These read the bits, since a compiler may assume that isnan() and isinf() are always false.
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
