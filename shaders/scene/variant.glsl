// What is settled before a shader is compiled, so that the compiler unrolls the loops and drops the branches not taken.
// The values here are examples: engine/shadelab/render/variant.cpp puts the scene's own in their place.

#include <shadelab/reflection.glsl>

// GLSL has no constant that can name a function or a qualifier, so these two are macros.
#ifndef REFLECTION
#define REFLECTION slBlinnPhong // or another model of the library, or slCustomReflection
#define INTERPOLATION smooth    // or noperspective, to show that classic mistake
#endif

// A user's own reflection function. The engine appends its file to the shader.
SlReflectance slCustomReflection(SlMaterial material, vec3 n, vec3 l, vec3 v);

const bool metallicRoughness = false;              // it takes more than REFLECTION can pass, and is used in its place
const bool tintedSpecular = false;   // ggx with glTF's KHR_materials_specular
const bool customReflection = false;

// One entry for each light of slLights, up to the last that is on.
const int noLight = 0, directionalLight = 1, pointLight = 2, spotLight = 3, softSpotLight = 4;
const int lightKinds[] = int[](spotLight, pointLight);
const bool smoothRanges[] = bool[](false, true);
const int noShadow = 0, singleShadow = 1, cubeShadow = 2;
const int shadowKinds[] = int[](singleShadow, noShadow);

const bool unlit = false;
const bool twoSided = true;    // back faces are lit with their normals turned
const bool localViewer = true; // highlights are seen from the camera, not from infinitely far away
const bool renormalize = true;
const bool lastVertex = false; // flat shading lights each triangle's last vertex, as GL_FLAT does
const bool srgb = false;
const bool instanced = false;
const bool glass = false;
const bool hasEnvironment = false;
const bool ssao = false;

const int clampToneMap = 0, neutralToneMap = 1, acesToneMap = 2;
const int toneMap = clampToneMap;
const bool hdr = false; // the picture holds light, and a last pass turns it into colours

// Which of the material's colours a mesh's vertex colours replace.
const int noColorMaterial = 0, ambientMaterial = 1, diffuseMaterial = 2, ambientAndDiffuseMaterial = 3, specularMaterial = 4, emissionMaterial = 5;
const int multipliedMaterial = 6; // ka and kd stay, and are multiplied
const int vertexColor = noColorMaterial;
const bool encodesColors = false; // the vertex colours are linear, and the lighting is not

const bool hasDiffuseMap = false;
const bool hasSpecularMap = false;
const bool hasSpecularTintMap = false; // the specular map, as tintedSpecular reads it
const bool hasEmissiveMap = false;
const bool hasRoughnessMap = false;
const bool hasMetallicMap = false;
const bool hasOcclusionMap = false;
const bool hasSecondUvs = false;
const bool hasVertexAlpha = false;
const int noBumps = 0, normalBumps = 1, heightBumps = 2;
const int bumpKind = noBumps;
const int fullCoverage = 0, diffuseAlpha = 1, opacityAlpha = 2, opacityGrey = 3;
const int coverageSource = fullCoverage;
const bool cutout = false; // coverage is all or nothing, as for a leaf
const bool opaqueTexelsOnly = false; // the first of two passes over a blended surface, which draws its opaque texels
