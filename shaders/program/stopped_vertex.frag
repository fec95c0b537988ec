// Draws a vertex whose loop was stopped, as a point that holds the loop's number.

flat in int stoppedLoop;
layout(location = 0) out vec4 fragment;

void main() {
    fragment = vec4(stoppedLoop, 0, 0, 1);
}
