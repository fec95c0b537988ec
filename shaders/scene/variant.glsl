// The constants that select a shader variant. They let the compiler unroll the loops and remove the branches that are not
// taken. The values here are only examples: engine/shadelab/render/variant.cpp replaces them with the scene's.

#include <shadelab/reflection.glsl>

// GLSL has no constant that can name a function or a qualifier, so these two are macros.
#ifndef REFLECTION
#define REFLECTION slBlinnPhong // or another model of the library, or slCustomReflection
#define INTERPOLATION smooth    // or noperspective, to show that classic mistake
#endif

// A user's own reflection function. The engine appends its file to the shader.
SlReflectance slCustomReflection(SlMaterial material, vec3 n, vec3 l, vec3 v);

const bool metallicRoughness = false; // glTF's model replaces REFLECTION, because it takes more arguments
const bool tintedSpecular = false;    // that model with KHR_materials_specular
const bool customReflection = false;

// One entry for each light of slLights, up to the last that is enabled.
const int noLight = 0, directionalLight = 1, pointLight = 2, spotLight = 3, softSpotLight = 4;
const int lightKinds[] = int[](spotLight, pointLight);
const bool smoothRanges[] = bool[](false, true);
const int noShadow = 0, singleShadow = 1, cubeShadow = 2;
const int shadowKinds[] = int[](singleShadow, noShadow);

const bool unlit = false;
const bool twoSided = true;    // back faces are lit with their normals reversed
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
const bool hdr = false; // the output is linear radiance, which passes/tone_map.frag turns into colours

// Which of the material's colours a mesh's vertex colours replace, as with glColorMaterial.
const int noColorMaterial = 0, ambientMaterial = 1, diffuseMaterial = 2, ambientAndDiffuseMaterial = 3;
const int specularMaterial = 4, emissionMaterial = 5;
const int multipliedMaterial = 6; // they multiply ka and kd instead
const int vertexColor = noColorMaterial;
const bool encodesColors = false; // the vertex colours are linear, and must be encoded because the lighting is not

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
const bool cutout = false;           // alpha testing: coverage is all or nothing, as for a leaf
const bool opaqueTexelsOnly = false; // the first of two passes over a blended surface, which draws its opaque texels
