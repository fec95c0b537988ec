// Draws a vertex as a point that holds one of its recorded values. The outputs are those of a recording fragment shader.

flat in uvec4 recordBits, recordHeader;
layout(location = 0) out vec4 fragment;
layout(location = 1) out uvec4 bits;
layout(location = 2) out uvec4 header;

void main() {
    fragment = vec4(0);
    bits = recordBits;
    header = recordHeader;
}
