include(CMakeFindDependencyMacro)
find_dependency(glm)
include(${CMAKE_CURRENT_LIST_DIR}/shadelabTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/GlslTests.cmake)
