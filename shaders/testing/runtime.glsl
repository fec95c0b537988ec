// What every test's program starts with. Each pixel runs one case of one test.

uniform int sl_test;
uniform uint sl_seed;
uniform uint sl_firstCase;
uniform uint sl_caseStep; // 0 where all pixels run the same case, to read its log
uniform int sl_three;
uniform int sl_word; // the first of the four words of coverage that are asked for
layout(location = 0) out uvec4 sl_result;

uint sl_expectations = 0u;
uint sl_failures = 0u;
uint sl_turns = 0u;
bool sl_running = false; // within RUN_SHADER()
bool sl_discarded = false;

// Stands in every loop's condition. It is true until a discard, but the compiler cannot know: it would drop a loop
// that has no effect, and make nonsense of one that has no exit.
bool sl_turn() {
    ++sl_turns;
    return sl_three == 3 && !(sl_running && sl_discarded);
}

uint sl_pixel() {
    return uint(gl_FragCoord.y) * 256u + uint(gl_FragCoord.x);
}

// A pixel can return only four words, so each keeps its own four of the log. The first keeps the log's length.
uint sl_logLength = 4u;
uvec4 sl_logged = uvec4(0);

void sl_put(uint word) {
    sl_logged += word * uvec4(equal(uvec4(0, 1, 2, 3) + 4u * sl_pixel(), uvec4(sl_logLength++)));
}

bool sl_isNumber(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) <= 0x7f800000u;
}

bool sl_isFinite(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) < 0x7f800000u;
}

bool sl_isNumber(double x) {
    return (unpackDouble2x32(x).y & 0x7fffffffu) <= 0x7ff00000u;
}

bool sl_isFinite(double x) {
    return (unpackDouble2x32(x).y & 0x7fffffffu) < 0x7ff00000u;
}

// llvmpipe silently ends loops after 65,535 turns in all, and from then on runs each loop once.
bool sl_loopsStillRun() {
    int turns = 0;
    for (int i = 0; i < sl_three; ++i) turns += i;
    return turns == 3;
}
