find_package(Catch2 2.13 REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(WSMT_SHARED "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH "Reference data; tests that need it skip without it")

file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp support/*.cpp)
add_executable(wsmt_tests ${test_sources} "${PROJECT_SOURCE_DIR}/src/cli/dense_lu.cpp")
target_include_directories(wsmt_tests PRIVATE .)
target_link_libraries(wsmt_tests PRIVATE
  wsmt Catch2::Catch2 Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json TBB::tbb wsmt::GeographicLib)
wsmt_apply_options(wsmt_tests)

# The label quick marks what tests/run.sh --quick runs.
foreach(part geometry earth tree spanning relax film search zones solve formats view)
  add_test(NAME ${part} COMMAND wsmt_tests "[${part}]~[slow]")
  set_tests_properties(${part} PROPERTIES LABELS quick)
endforeach()
add_test(NAME slow COMMAND wsmt_tests "[slow]")
add_test(NAME evolver COMMAND wsmt_tests "[evolver]")
set_tests_properties(evolver PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")

# Each script runs the programs as a user would, and exits with 77 if what it needs is absent.
if(WSMT_PROGRAMS)
  file(GLOB scripts CONFIGURE_DEPENDS */test_*.py)
  if(WSMT_SANITIZE)
    list(FILTER scripts EXCLUDE REGEX "/package/")
  endif()
  foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    string(REPLACE "test_" "" name "${name}")
    add_test(NAME ${name} COMMAND Python3::Interpreter -B "${script}" -v)
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
      "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support;WSMT_BUILD=${PROJECT_BINARY_DIR};WSMT_SHARED=${WSMT_SHARED}")
  endforeach()
  set_tests_properties(commands driver manual maps real_evolver python_manual PROPERTIES LABELS quick)
  if(WSMT_SANITIZE)
    # The interpreter is not built with the sanitizers, so their runtime must be loaded before it. It also leaks.
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libasan.so
      OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    set_property(TEST python_faults python_manual python_threads python_trees APPEND PROPERTY ENVIRONMENT
      "LD_PRELOAD=${runtime} libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0)
  endif()
endif()

# Without libFuzzer the targets are still compiled, so that they do not rot.
foreach(parser points datafile zones)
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
add_library(consumer OBJECT package/consumer/main.cpp package/consumer/release_1_0.cpp)
target_link_libraries(consumer PRIVATE wsmt)
