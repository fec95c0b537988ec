# The newest compilers and libraries, from conda-forge, for a build on Linux. docs/building-from-source.md has the steps.
# conda-forge has neither glad 2 nor stb, so those two come from the system.
name: shadelab
channels:
  - conda-forge
dependencies:
  - cmake
  - ninja
  - pkg-config
  - pip
  - gxx_linux-64
  - clangxx
  - libcxx-devel

  - assimp
  - cli11
  - draco
  - embree
  - fast_float
  - fmt
  - fontconfig
  - giflib
  - glfw
  - glm
  - glslang
  - imgui
  - libdeflate
  - libegl-devel
  - libtiff
  - libvulkan-headers # conda-forge builds Dear ImGui with its Vulkan backend
  - libwebp
  - meshoptimizer
  - nlohmann_json
  - openexr
  - tomlplusplus
  - zlib

  # For the tests
  - gmock
  - gtest
  - libgl-devel
  - libopengl-devel
