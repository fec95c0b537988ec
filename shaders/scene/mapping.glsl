// What a vertex hands on for a material's maps.
struct Mapping {
    vec2 uv;
    vec2 secondUv;
    float alpha; // of the vertex colour
};
