# Tests of the program that need nothing but CMake, so that they run on every system and with any part left out.
function(expect name status says)
    set(command ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:shadelab_program> ${ARGN})
    add_test(NAME portable/${name} COMMAND ${CMAKE_COMMAND} "-DCOMMAND=${command}" -DSTATUS=${status} "-DSAYS=${says}"
                                           -P ${CMAKE_CURRENT_SOURCE_DIR}/expect.cmake)
endfunction()

# The same, but if the part is left out, the command must say so instead.
function(expect_of_part part name status says)
    if(SHADELAB_WITH_${part})
        expect(${name} ${status} "${says}" ${ARGN})
    else()
        expect(${name} 3 "leaves out .SHADELAB_WITH_${part}=OFF" ${ARGN})
    endif()
endfunction()

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(models ${PROJECT_SOURCE_DIR}/models)
set(small --resolution 96x64)

expect(driver 0 "renderer" driver)
expect(gltf 0 "" render ${models}/tentacle.gltf ${small} -o gltf.png)
expect(sheet 0 "gouraud" compare ${models}/goblet.fbx ${small} -o sheet.png)
expect(sound_program 0 "" check ${models}/programs/starter.frag)
expect(broken_program 1 "" check ${models}/programs/exercise-1.frag)

# The same model from the program itself and from a folder whose name needs UTF-8.
file(COPY ${models}/goblet.obj ${models}/goblet.mtl DESTINATION "${CMAKE_CURRENT_BINARY_DIR}/кубок é")
expect(obj 0 "" render sample:/goblet.obj ${small} -o obj.png)
expect(non_ascii_path 0 "" render "кубок é/goblet.obj" ${small} --reference obj.png -o "кубок é/杯.png")
set_tests_properties(portable/obj PROPERTIES FIXTURES_SETUP obj)
set_tests_properties(portable/non_ascii_path PROPERTIES FIXTURES_REQUIRED obj)

expect_of_part(ASSIMP off_model 0 "\"triangles\": *4" info ${here}/tetrahedron.off --json)
expect_of_part(DRACO damaged_draco 2 "Draco data is damaged" info ${here}/damaged_draco.gltf)
expect_of_part(OPENEXR exr_out 0 "" render sample:/goblet.obj ${small} -o radiance.exr)
expect_of_part(OPENEXR damaged_exr 2 "damaged or cut short" render sample:/goblet.obj ${small} -o lit.png
               --set environment.map=${here}/damaged.exr)
expect_of_part(EMBREE traced 0 "" render sample:/goblet.obj ${small} --mode traced --set trace.samples=4 -o traced.png)
if(NOT SHADELAB_WITH_WINDOW)
    expect_of_part(WINDOW window 0 "" sample:/goblet.obj)
endif()
