#version 450
// A little of all that the runner rewrites.
struct Hit { float t; vec3 normal[2]; };
struct Layer { sampler2D map; mat2 turn; };
uniform Layer layers[2];
uniform samplerCubeShadow depths;
layout(r32i) uniform iimage2D counts;
layout(std430) buffer Totals { uint total; double sums[]; };
in vec2 uv;
out vec4 color;
float start = uv.x;

Hit trace(Layer layer, out float spare, inout int steps) {
    Hit hit = {1.0, {vec3(0), vec3(1)}};
    do hit.t += modf(texture(layer.map, layer.turn * uv).r, spare);
    while (++steps < 3);
    if (hit.t < 0.0) discard;
    return hit;
}

void main() {
    float spare;
    int steps = 0;
    uint high, low;
    umulExtended(total, 3u, high, low);
    for (int i = 0; bool more = i < 2; ++i) color[i] = trace(layers[i], spare, steps).normal[i].x;
    Hit pair[2] = Hit[](steps > 1 ? trace(layers[0], spare, steps) : trace(layers[1], start, steps),
                        Hit(1.0, vec3[](vec3(0), vec3(1))));
    vec2 root = sqrt(uv) / uv.x;
    root /= mod(uv, spare);
    color.rg = mix(uv, root, lessThan(uv, vec2(frexp(pair[1].t, steps))));
    sums[steps++] /= ldexp(double(uvec2(uv).x), steps) + texelFetchOffset(layers[0].map, ivec2(uv), steps, ivec2(1)).r;
    total += uint(trace(layers[0], spare, steps).t + gl_FragCoord.x);
    switch (steps % 2) {
    case 0: color.b = uv.x > 0.0 ? pow(fwidth(uv.x), 2) : start.x; break;
    default: color.ba = vec2(texture(depths, vec4(1)), imageAtomicAdd(counts, ivec2(0), 1) + atomicAdd(total, low));
    }
}
