#pragma once

/// Marks what the shared library exports. All else in it is hidden.
#ifndef _WIN32
#define SHADELAB_API __attribute__((visibility("default")))
#elif defined(SHADELAB_BUILDING)
#define SHADELAB_API __declspec(dllexport)
#else
#define SHADELAB_API
#endif
