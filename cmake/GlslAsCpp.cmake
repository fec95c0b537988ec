# Translates a folder of GLSL functions into a C++ header over GLM, in double precision:
#
#     cmake -DROOT=shaders/shadelab -DOUTPUT=glsl_library.hpp -P GlslAsCpp.cmake
#
# Every .glsl file in ROOT is translated once, after the files that it includes, and everything goes into namespace `sl`.
# GLM gives C++ the types and built-in functions of GLSL, and aliases make the vectors and matrices double. That leaves
# little to rewrite, and it is done token by token:
#
#   - `float` becomes `double`, and a literal loses its `f`.
#   - Each function and global constant becomes `inline`.
#   - `in` and precision qualifiers are dropped, and `not` becomes GLM's `not_`.
#
# GLSL that would mean something else in C++ stops the build here, with its file, its line and what to write instead. What
# C++ merely cannot compile, such as `max(x, 0)` for `max(x, 0.0)`, is reported by the compiler at the line of the GLSL.
# One difference is not detected: C++ evaluates a call's arguments in any order, so `f(i++, i++)` must be avoided.
cmake_minimum_required(VERSION 3.25)

set(identifier "^[A-Za-z_][A-Za-z0-9_]*")
set(number "^\\.?[0-9]([eE][-+]|[A-Za-z0-9.])*")

# Stops the build at the current token. Translation keeps every line break, so the code so far gives the line's number.
function(refuse reason)
    string(REGEX REPLACE "[^\n]" "" breaks "${code}")
    string(LENGTH "\n${breaks}" line)
    message(FATAL_ERROR " ${path}:${line}: cannot translate to C++: ${reason}") # the first space prevents word wrap
endfunction()

# Moves the first token of `rest` into `token`, and sets `kind` to blank, directive, identifier, number or punctuator.
function(take_token)
    if(rest MATCHES "^([ \t\r\n]+|//[^\n]*)")
        set(kind blank)
    elseif(rest MATCHES "^/\\*[^*]*\\*+([^/*][^*]*\\*+)*/")
        set(kind blank)
    elseif(rest MATCHES "^#[^\n]*")
        set(kind directive)
    elseif(rest MATCHES "${identifier}")
        set(kind identifier)
    elseif(rest MATCHES "${number}")
        set(kind number)
    elseif(rest MATCHES "^(\\^\\^|==|.)")
        set(kind punctuator)
    endif()
    set(token "${CMAKE_MATCH_0}")
    string(LENGTH "${token}" length)
    string(SUBSTRING "${rest}" ${length} -1 rest)
    return(PROPAGATE token kind rest)
endfunction()

# Translates the file that the directive in `token` includes. Its name is relative to this file, or to ROOT's parent.
function(follow_include)
    if(NOT token MATCHES "^#[ \t]*include[ \t]*[\"<]([^\">]+)[\">]")
        refuse("#include is the only directive allowed, since macros would leak into C++. Use a constant or a function.")
    endif()
    set(name "${CMAKE_MATCH_1}")
    cmake_path(GET path PARENT_PATH folder)
    if(EXISTS "${folder}/${name}")
        translate_file("${folder}/${name}")
    elseif(EXISTS "${ROOT}/../${name}")
        translate_file("${ROOT}/../${name}")
    else()
        refuse("the included file ${name} does not exist.")
    endif()
endfunction()

# Refuses the current token if C++ would give it another meaning, or none.
function(check_token)
    get_property(members GLOBAL PROPERTY struct_members)
    if(token MATCHES "^(out|inout)$")
        refuse("`${token}` copies its value back, which a C++ reference does not. Return a struct.")
    elseif(token STREQUAL "^^")
        refuse("C++ has no `^^`. Use `!=`.")
    elseif(previous STREQUAL "." AND token MATCHES "^([xyzw][xyzw]+|[rgba][rgba]+|[stpq][stpq]+)$" AND NOT token IN_LIST members)
        refuse("`.${token}` is a swizzle. Use a constructor, such as vec2(v.x, v.y).")
    elseif(token STREQUAL "[" AND (declared OR previous MATCHES "^(float|u?int|bool|[biu]?vec[234]|mat[234](x[234])?)$"))
        refuse("arrays are not copied or compared by value in C++. Use a vector, a matrix or a struct.")
    elseif(token STREQUAL "${initialising}" AND NOT previous STREQUAL ".")
        refuse("`${token}` is used in its own initialiser, where C++ does not see the outer `${token}`. Rename one of them.")
    elseif(head STREQUAL "type and name" AND NOT token STREQUAL "(")
        refuse("only functions, structs and constants can be global, since threads share the C++.")
    endif()
endfunction()

# Sets `cpp` to the C++ for the current token.
function(translate_token)
    set(cpp "${token}")
    if(token STREQUAL "float")
        set(cpp "double")
    elseif(token STREQUAL "not")
        set(cpp "not_")
    elseif(kind STREQUAL "number" AND NOT token MATCHES "^0[xX]")
        string(REGEX REPLACE "(lf|LF|f|F)$" "" cpp "${token}")
    endif()
    if(head STREQUAL "" AND NOT token MATCHES "^(struct|;)$")
        set(cpp "inline ${cpp}")
    endif()
    return(PROPAGATE cpp)
endfunction()

# Updates what translate_file knows of its position, once the current token has been translated.
function(advance)
    if(token MATCHES "^[({]$")
        math(EXPR depth "${depth} + 1")
    elseif(token MATCHES "^[)}]$")
        math(EXPR depth "${depth} - 1")
    endif()

    if(depth EQUAL 0 AND (token STREQUAL ";" OR (token STREQUAL "}" AND head STREQUAL "function")))
        set(head "")
    elseif(head STREQUAL "" AND token MATCHES "^(struct|const)$")
        set(head "${token}")
    elseif(head STREQUAL "")
        set(head "type")
    elseif(head STREQUAL "type")
        set(head "type and name")
    elseif(head STREQUAL "type and name")
        set(head "function")
    elseif(head STREQUAL "struct" AND kind STREQUAL "identifier")
        if(depth EQUAL 0 AND previous STREQUAL "}")
            refuse("only functions, structs and constants can be global, since threads share the C++.")
        endif()
        set_property(GLOBAL APPEND PROPERTY struct_members "${token}")
    endif()

    if(token STREQUAL "=" AND declared)
        set(initialising "${previous}")
        set(initialiser_depth ${depth})
    elseif(token MATCHES "^[,;]$" AND depth LESS_EQUAL initialiser_depth)
        set(initialising "")
    endif()

    # Two identifiers in a row are a type and the name that it declares, unless the first begins a statement.
    set(declared FALSE)
    if(kind STREQUAL "identifier" AND previous MATCHES "${identifier}" AND NOT previous MATCHES "^(return|else|do)$")
        set(declared TRUE)
    endif()
    set(previous "${token}")
    return(PROPAGATE depth head initialising initialiser_depth declared previous)
endfunction()

# Appends the file's C++ to the global property `translation`, unless it is there already.
function(translate_file path)
    cmake_path(ABSOLUTE_PATH path NORMALIZE)
    get_property(visited GLOBAL PROPERTY visited_files)
    if(path IN_LIST visited)
        return()
    endif()
    set_property(GLOBAL APPEND PROPERTY visited_files "${path}")

    file(READ "${path}" rest)
    set(code "")
    set(previous "")        # the last token that was not blank
    set(depth 0)            # of parentheses and braces
    set(head "")            # what has been seen of the global declaration that we are in; empty between two of them
    set(declared FALSE)     # whether the previous token was the name in a declaration
    set(initialising "")    # the variable whose initialiser we are in
    set(initialiser_depth 0)
    while(NOT rest STREQUAL "")
        take_token()
        if(kind STREQUAL "blank")
            string(APPEND code "${token}")
        elseif(kind STREQUAL "directive")
            follow_include()
        elseif(NOT token MATCHES "^(lowp|mediump|highp)$" AND NOT (token STREQUAL "in" AND depth GREATER 0))
            check_token()
            translate_token()
            string(APPEND code "${cpp}")
            advance()
        endif()
    endwhile()
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY "${ROOT}" OUTPUT_VARIABLE name) # the same header in every checkout
    set_property(GLOBAL APPEND_STRING PROPERTY translation "#line 1 \"${name}\"\n${code}\n")
endfunction()

set(aliases "")
foreach(columns 2 3 4)
    string(APPEND aliases "using vec${columns} = dvec${columns};\nusing mat${columns} = dmat${columns};\n")
    foreach(rows 2 3 4)
        string(APPEND aliases "using mat${columns}x${rows} = dmat${columns}x${rows};\n")
    endforeach()
endforeach()

cmake_path(ABSOLUTE_PATH ROOT NORMALIZE)
file(GLOB files "${ROOT}/*.glsl")
foreach(file IN LISTS files)
    translate_file("${file}")
endforeach()
get_property(translation GLOBAL PROPERTY translation)

file(WRITE "${OUTPUT}" "// Generated by GlslAsCpp.cmake. Edit the GLSL, not this file.
#pragma once
#include <glm/glm.hpp>
namespace sl {
using namespace glm;
${aliases}${translation}} // namespace sl
")
