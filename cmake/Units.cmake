# How the sources are compiled: several as one unit, and through ccache.

# Nearly all of the time for a small file goes into its headers and their templates, which a unit needs just once.
# Compiles the target's sources under `root` as one unit for each top folder, but for those that the arguments regroup:
# each is a list of folders or files, such as "tree spanning", and the last that names a source wins.
function(wsmt_compile_in_units target root)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${WSMT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH name "${root}" "${source}")
    string(REGEX REPLACE "/.*" "" unit "${name}")
    foreach(group IN LISTS ARGN)
      string(REPLACE " " "|" choice "${group}")
      if(name MATCHES "^(${choice})[/.]")
        string(REGEX REPLACE " .*" "" unit "${group}")
      endif()
    endforeach()
    string(MAKE_C_IDENTIFIER "${unit}" unit)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# GCC stops inlining once a large unit has grown by 40 %, even of a few instructions in an inner loop. Lifts that limit
# for the units named. For all of them it would slow the build, and the others gain under 2 %.
function(wsmt_inline_freely target)
  if(WSMT_SANITIZE OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    return()
  endif()
  foreach(unit IN LISTS ARGN)
    set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${unit}_cxx.cxx"
      PROPERTIES COMPILE_OPTIONS --param=inline-unit-growth=200)
  endforeach()
endfunction()

# With paths made relative, a wheel or another checkout finds what one build has compiled.
find_program(WSMT_CCACHE_PROGRAM ccache)
if(WSMT_CCACHE AND WSMT_CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # It fails where it cannot write its cache, as in a package builder without a home folder.
  file(TOUCH "${PROJECT_BINARY_DIR}/ccache_trial.cpp")
  execute_process(COMMAND "${WSMT_CCACHE_PROGRAM}" "${CMAKE_CXX_COMPILER}" -c ccache_trial.cpp
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(CMAKE_CXX_COMPILER_LAUNCHER
      env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${WSMT_CCACHE_PROGRAM}")
  endif()
endif()
