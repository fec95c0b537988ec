// What Shadertoy declares for its shaders.
uniform highp vec3 iResolution;
uniform highp float iTime, iGlobalTime, iTimeDelta, iFrameRate, iSampleRate;
uniform highp int iFrame;
uniform highp vec4 iMouse, iDate;
uniform highp float iChannelTime[4];
uniform highp vec3 iChannelResolution[4];
uniform highp sampler2D iChannel0, iChannel1, iChannel2, iChannel3;
