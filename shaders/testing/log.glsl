// The log of one case. A cell can return only four words, so many cells run the same case, and cell N keeps the Nth
// four words that are written. Cell 0 returns a header with the log's length. log.cpp decodes the result.

uint sl_logLength = 1u;
uvec4 sl_logged = uvec4(0);

void sl_logWrite(uvec4 words) {
    sl_logged += words * uint(sl_logLength++ == sl_cell());
}

// An assignment is not traced while the globals get their first values, or once the fragment has been discarded.
bool sl_isTraced(bool assigned) {
    return all(bvec3(assigned, !sl_checksMuted, !sl_unwinding));
}

// The sites of the sixteen innermost active calls, innermost first. A caller restores the stack
// from a copy after its call.
uvec4 sl_callStack[4] = uvec4[](uvec4(0), uvec4(0), uvec4(0), uvec4(0));

bool sl_pushCall(uint site) {
    sl_callStack[3] = uvec4(sl_callStack[2].w, sl_callStack[3].xyz);
    sl_callStack[2] = uvec4(sl_callStack[1].w, sl_callStack[2].xyz);
    sl_callStack[1] = uvec4(sl_callStack[0].w, sl_callStack[1].xyz);
    sl_callStack[0] = uvec4(site, sl_callStack[0].xyz);
    return true;
}

void sl_logCallStack() {
    sl_logWrite(sl_callStack[0]);
    sl_logWrite(sl_callStack[1]);
    sl_logWrite(sl_callStack[2]);
    sl_logWrite(sl_callStack[3]);
}
