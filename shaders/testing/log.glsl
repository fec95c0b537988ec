// A cell can return only four words, so each keeps its own four of the log. The first has the log's length.

uint sl_logLength = 1u;
uvec4 sl_logged = uvec4(0);

void sl_put(uvec4 words) {
    sl_logged += words * uint(sl_logLength++ == sl_cell());
}

// The sites of the sixteen innermost calls that are under way, the latest first.
uvec4 sl_callers[4] = uvec4[](uvec4(0), uvec4(0), uvec4(0), uvec4(0));

bool sl_enter(uint site) {
    sl_callers[3] = uvec4(sl_callers[2].w, sl_callers[3].xyz);
    sl_callers[2] = uvec4(sl_callers[1].w, sl_callers[2].xyz);
    sl_callers[1] = uvec4(sl_callers[0].w, sl_callers[1].xyz);
    sl_callers[0] = uvec4(site, sl_callers[0].xyz);
    return true;
}

void sl_putCallers() {
    sl_put(sl_callers[0]);
    sl_put(sl_callers[1]);
    sl_put(sl_callers[2]);
    sl_put(sl_callers[3]);
}
