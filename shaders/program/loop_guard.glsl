// Added to a user's shader that has a loop which may never end. Each loop's condition calls sl_mayIterate.

uniform int sl_loopBudget;
int sl_iterations = 0;
int sl_stoppedLoop = 0;

bool sl_mayIterate(int loop) {
    if (sl_stoppedLoop == 0 && ++sl_iterations > sl_loopBudget) sl_stoppedLoop = loop;
    return sl_stoppedLoop == 0;
}
