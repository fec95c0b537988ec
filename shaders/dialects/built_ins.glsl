// The built-in variables of every stage and dialect. The front end parses this file before a test file or a user's
// shader; it is never given to a driver. Those that one stage writes and another reads are `inout`.

// Vertex shaders.
in int gl_VertexID, gl_InstanceID, gl_VertexIndex, gl_InstanceIndex, gl_DrawID, gl_BaseVertex, gl_BaseInstance;
in int gl_InstanceIDARB, gl_DrawIDARB, gl_BaseVertexARB, gl_BaseInstanceARB, gl_ViewIndex, gl_DeviceIndex;
in uint gl_ViewID_OVR;
out vec4 gl_Position;
out float gl_PointSize = 1.0;
inout float gl_ClipDistance[8], gl_CullDistance[8];
inout int gl_Layer, gl_ViewportIndex;

// Fragment shaders.
in vec4 gl_FragCoord = vec4(0.5, 0.5, 0.5, 1);
in bool gl_FrontFacing = true, gl_HelperInvocation;
in vec2 gl_PointCoord = vec2(0.5), gl_SamplePosition = vec2(0.5);
in int gl_PrimitiveID, gl_SampleID, gl_SampleMaskIn[1] = int[](1);
uniform int gl_NumSamples = 1;
in vec4 gl_LastFragData[8];
out vec4 gl_FragColor, gl_FragData[8];
out float gl_FragDepth = 0.5, gl_FragDepthEXT = 0.5;
out int gl_SampleMask[1], gl_FragStencilRefARB;

struct gl_DepthRangeParameters { float near, far, diff; };
uniform gl_DepthRangeParameters gl_DepthRange = gl_DepthRangeParameters(0.0, 1.0, 1.0);

// Geometry and tessellation shaders, whose functions a test can call although it cannot run those stages.
struct gl_VertexData { vec4 gl_Position; float gl_PointSize, gl_ClipDistance[8]; };
in gl_VertexData gl_in[];
inout gl_VertexData gl_out[];
in int gl_InvocationID, gl_PrimitiveIDIn, gl_PatchVerticesIn;
in vec3 gl_TessCoord;
inout float gl_TessLevelOuter[4], gl_TessLevelInner[2];

// Compute shaders.
const uvec3 gl_WorkGroupSize = uvec3(1);
in uvec3 gl_NumWorkGroups = uvec3(1), gl_WorkGroupID, gl_LocalInvocationID, gl_GlobalInvocationID;
in uint gl_LocalInvocationIndex;

// Limits that are used as array sizes, or that the core profile of GLSL 4.10 lacks.
const int gl_MaxLights = 8, gl_MaxClipPlanes = 8, gl_MaxTextureUnits = 8, gl_MaxTextureCoords = 8;
const int gl_MaxDrawBuffers = 8, gl_MaxClipDistances = 8, gl_MaxCullDistances = 8, gl_MaxVaryingFloats = 60;
const int gl_MaxVertexAttribs = 16, gl_MaxTextureImageUnits = 16, gl_MaxVaryingVectors = 15;
const int gl_MaxVertexOutputVectors = 16, gl_MaxFragmentInputVectors = 15;
const int gl_MinProgramTexelOffset = -8, gl_MaxProgramTexelOffset = 7;

// The fixed-function pipeline.
in vec4 gl_Vertex, gl_Color, gl_SecondaryColor;
in vec3 gl_Normal;
in float gl_FogCoord;
in vec4 gl_MultiTexCoord0, gl_MultiTexCoord1, gl_MultiTexCoord2, gl_MultiTexCoord3;
in vec4 gl_MultiTexCoord4, gl_MultiTexCoord5, gl_MultiTexCoord6, gl_MultiTexCoord7;
out vec4 gl_FrontColor, gl_BackColor, gl_FrontSecondaryColor, gl_BackSecondaryColor, gl_ClipVertex;
inout vec4 gl_TexCoord[8];
inout float gl_FogFragCoord;

uniform mat4 gl_ModelViewMatrix, gl_ModelViewMatrixInverse, gl_ModelViewMatrixTranspose;
uniform mat4 gl_ModelViewMatrixInverseTranspose;
uniform mat4 gl_ProjectionMatrix, gl_ProjectionMatrixInverse, gl_ProjectionMatrixTranspose;
uniform mat4 gl_ProjectionMatrixInverseTranspose;
uniform mat4 gl_ModelViewProjectionMatrix, gl_ModelViewProjectionMatrixInverse;
uniform mat4 gl_ModelViewProjectionMatrixTranspose, gl_ModelViewProjectionMatrixInverseTranspose;
uniform mat4[8] gl_TextureMatrix, gl_TextureMatrixInverse, gl_TextureMatrixTranspose, gl_TextureMatrixInverseTranspose;
uniform mat3 gl_NormalMatrix;
uniform float gl_NormalScale;
uniform vec4[8] gl_ClipPlane, gl_TextureEnvColor, gl_EyePlaneS, gl_EyePlaneT, gl_EyePlaneR, gl_EyePlaneQ;
uniform vec4[8] gl_ObjectPlaneS, gl_ObjectPlaneT, gl_ObjectPlaneR, gl_ObjectPlaneQ;

uniform struct gl_PointParameters {
    float size, sizeMin, sizeMax, fadeThresholdSize;
    float distanceConstantAttenuation, distanceLinearAttenuation, distanceQuadraticAttenuation;
} gl_Point;

uniform struct gl_MaterialParameters {
    vec4 emission, ambient, diffuse, specular;
    float shininess;
} gl_FrontMaterial, gl_BackMaterial;

uniform struct gl_LightSourceParameters {
    vec4 ambient, diffuse, specular, position, halfVector;
    vec3 spotDirection;
    float spotExponent, spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;
} gl_LightSource[8];

uniform struct gl_LightModelParameters { vec4 ambient; } gl_LightModel;
uniform struct gl_LightModelProducts { vec4 sceneColor; } gl_FrontLightModelProduct, gl_BackLightModelProduct;
uniform struct gl_LightProducts { vec4 ambient, diffuse, specular; } gl_FrontLightProduct[8], gl_BackLightProduct[8];
uniform struct gl_FogParameters { vec4 color; float density, start, end, scale; } gl_Fog;

vec4 ftransform() {
    return gl_ModelViewProjectionMatrix * gl_Vertex;
}
