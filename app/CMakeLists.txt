add_subdirectory(workers)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS common/*.cpp cli/*.cpp)
if(TARGET Fontconfig::Fontconfig)
    list(FILTER sources EXCLUDE REGEX "/font_search_list.cpp$")
else()
    list(FILTER sources EXCLUDE REGEX "/font_search_fontconfig.cpp$")
endif()

# A library, so that tests can reach the window's logic without a window.
add_library(shadelab_app STATIC ${sources})
shadelab_strict(shadelab_app)
shadelab_precompile_common_headers(shadelab_app)
target_include_directories(shadelab_app PUBLIC .)
target_compile_definitions(shadelab_app PUBLIC SHADELAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(shadelab_app
    PUBLIC shadelab_internal nlohmann_json::nlohmann_json
    PRIVATE shadelab_stb CLI11::CLI11 $<TARGET_NAME_IF_EXISTS:Fontconfig::Fontconfig>)
if(SHADELAB_WITH_WINDOW)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS viewer/*.cpp)
    target_sources(shadelab_app PRIVATE ${sources})
    target_link_libraries(shadelab_app PUBLIC shadelab_imgui PRIVATE glfw)
endif()

shadelab_add_program(shadelab_program main.cpp)
shadelab_add_icon(shadelab_program)
target_link_libraries(shadelab_program PRIVATE shadelab_app)
set_target_properties(shadelab_program PROPERTIES OUTPUT_NAME shadelab EXPORT_NAME program)
add_dependencies(shadelab_program shadelab_workers)
add_executable(shadelab::program ALIAS shadelab_program)
