// The script of the test that is running: for each step, a header and then the literals that its code uses. script.cpp
// writes it, and defines the macros.

#if SL_SCRIPT_IN_TEXTURE
uniform usampler2D sl_script;

uvec4 sl_scriptAt(uint index) {
    return texelFetch(sl_script, ivec2(index % 1024u, index / 1024u), 0);
}
#else
layout(std140) uniform sl_Script { uvec4 sl_script[1024]; };

uvec4 sl_scriptAt(uint index) {
    return sl_script[index];
}
#endif

uint sl_stepBody;  // which step function to call
uint sl_firstSite; // the number of the first site in that function
uint sl_runSite;   // the site of the RUN_SHADER() that follows the step, or 0
uint sl_nextStep;  // the index of the next header, or 0 after the last step
uvec4 sl_literals[SL_LITERAL_VECTORS];

void sl_loadStep(uint at) {
    uvec4 header = sl_scriptAt(at);
    sl_stepBody = header.x;
    sl_firstSite = header.y;
    sl_runSite = header.z;
    sl_nextStep = header.w;
    SL_LOAD_LITERALS
}
