# A test is named FOLDER/NAME. The label quick marks what `tests/run.sh --quick` and `--for` run.
find_package(Catch2 REQUIRED)  # given a version, it would take no later major one
include(Catch)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(WSMT_SHARED "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH "Reference data; tests that need it skip without it")

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(wsmt_tests ${test_sources}
  "${CMAKE_CURRENT_SOURCE_DIR}/support/inputs.cpp" "${PROJECT_SOURCE_DIR}/src/cli/dense_lu.cpp")
target_include_directories(wsmt_tests PRIVATE .)
target_compile_options(wsmt_tests PRIVATE -O1)  # the library does the work
target_link_libraries(wsmt_tests PRIVATE
  wsmt Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json TBB::tbb wsmt::GeographicLib)
wsmt_apply_options(wsmt_tests)
wsmt_compile_in_units(wsmt_tests "${CMAKE_CURRENT_SOURCE_DIR}"
  "geometry earth tree spanning relax film solve cli support .." "models core job view evolver")

add_library(catch_main OBJECT support/main.cpp)
target_compile_options(catch_main PRIVATE -O0)
target_compile_features(catch_main PUBLIC cxx_std_20)
target_compile_definitions(catch_main PUBLIC WSMT_CATCH2_VERSION=${Catch2_VERSION_MAJOR})
target_link_libraries(catch_main PUBLIC Catch2::Catch2)
target_link_libraries(wsmt_tests PRIVATE catch_main)
if(Catch2_VERSION_MAJOR LESS 3)
  set(fail_if_no_case_matches --warn NoTests)  # as version 3 does
endif()

# Every case is found: a quick one by the tag of its file, and a slow one by its tag.
set(folders "")
foreach(source IN LISTS test_sources)
  string(REGEX MATCH "([^/]+)/([^/]+)\\.cpp$" _ "${source}")
  list(APPEND folders ${CMAKE_MATCH_1})
  string(APPEND quick_in_${CMAKE_MATCH_1} "[#${CMAKE_MATCH_2}]~[slow],")
endforeach()
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(REGEX REPLACE ",$" "" cases "${quick_in_${folder}}")
  catch_discover_tests(wsmt_tests TEST_SPEC "${cases}" TEST_PREFIX "${folder}/"
    EXTRA_ARGS ${fail_if_no_case_matches} PROPERTIES LABELS quick SKIP_REGULAR_EXPRESSION SKIPPED:)
endforeach()
catch_discover_tests(wsmt_tests TEST_SPEC "[slow]" TEST_PREFIX slow/
  EXTRA_ARGS ${fail_if_no_case_matches} PROPERTIES COST 10 SKIP_REGULAR_EXPRESSION SKIPPED:)

# Each script runs the programs as a user would, and exits with 77 if what it needs is absent.
function(wsmt_add_script script name shard)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}" -v)
  set(environment "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support"
    "WSMT_BUILD=${PROJECT_BINARY_DIR}" "WSMT_SHARED=${WSMT_SHARED}" WSMT_SHARD=${shard})
  if(WSMT_SANITIZE)
    list(APPEND environment WSMT_CASES=6)
  endif()
  if(WSMT_SANITIZE AND name MATCHES "^python/|^models/toy|^manual/")
    # The interpreter is not built with the sanitizers, so their runtime must be loaded before it. It also leaks.
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libasan.so
      OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND environment "LD_PRELOAD=${runtime} libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0)
  endif()
  # Tests of a higher cost start first, so that no core is left waiting at the end.
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}" COST 20 LABELS quick)
  if(name MATCHES "^package/|reference_data")
    set_tests_properties(${name} PROPERTIES COST 30 LABELS slow)
  endif()
endfunction()

if(WSMT_PROGRAMS)
  # The program and the package once more, in build/toy, with one more entry in the list of models. The linker then has
  # no need of the library's own list.
  set(list_file "${PROJECT_SOURCE_DIR}/src/wsmt/models/models.cpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${list_file}")
  file(READ "${list_file}" list)
  string(REPLACE "_model()};" "_model(), toy::model()};" list "#include \"models/toy.hpp\"\n${list}")
  file(CONFIGURE OUTPUT toy_models.cpp CONTENT "${list}" @ONLY)
  add_library(toy_models OBJECT "${CMAKE_CURRENT_BINARY_DIR}/toy_models.cpp")
  set_target_properties(toy_models PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(toy_models PRIVATE .)
  target_compile_options(toy_models PRIVATE -O0)
  target_link_libraries(toy_models PRIVATE wsmt)
  add_executable(toy_run)
  set_target_properties(toy_run PROPERTIES OUTPUT_NAME wsmt-run RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/toy")
  target_link_libraries(toy_run PRIVATE toy_models wsmt_run_main wsmt_console)
  if(WSMT_PYTHON)
    wsmt_add_python_package(toy_python "${PROJECT_BINARY_DIR}/toy" toy_models)
  endif()

  add_executable(option_table manual/option_table.cpp)
  target_compile_options(option_table PRIVATE -O0)
  target_link_libraries(option_table PRIVATE wsmt_console)
  wsmt_apply_options(toy_models toy_run option_table)

  file(GLOB scripts RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS */test_*.py)
  if(WSMT_SANITIZE)
    list(FILTER scripts EXCLUDE REGEX "^package/")
  endif()
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "test_(.*)\\.py" "\\1" name "${script}")
    if(name MATCHES "^gis/|python_trees|reference_data|layer_properties|^models/terrain$|^models/space$|^models/flows$")
      foreach(shard 1 2 3)
        wsmt_add_script(${script} ${name}.${shard} ${shard}/3)
      endforeach()
    else()
      wsmt_add_script(${script} ${name} 1/1)
    endif()
  endforeach()
endif()

# Without libFuzzer the targets are still compiled, so that they do not rot.
foreach(parser points datafile zones lines terrain)
  if(WSMT_FUZZ)
    add_executable(fuzz_${parser} fuzz/${parser}.cpp)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${parser} OBJECT fuzz/${parser}.cpp)
  endif()
  target_link_libraries(fuzz_${parser} PRIVATE wsmt)
  wsmt_apply_options(fuzz_${parser})
endforeach()

# The consumers are built for real by package/test_package.py; this gives the linters their flags.
add_library(consumer OBJECT EXCLUDE_FROM_ALL
  package/consumer/main.cpp package/consumer/release_1_0.cpp package/consumer/release_1_1.cpp
  package/consumer/release_1_2.cpp)
target_link_libraries(consumer PRIVATE wsmt)
