cmake_minimum_required(VERSION 3.21)
project(wsmt VERSION 1.2.0 DESCRIPTION "Weighted Steiner trees" LANGUAGES CXX)

option(WSMT_PROGRAMS "Build wsmt2fe and wsmt-run" ${PROJECT_IS_TOP_LEVEL})
option(WSMT_PYTHON "Build the Python package" OFF)
option(WSMT_UNITY "Compile the sources in a few units" ON)
option(WSMT_CCACHE "Compile through ccache, if it is installed" ${PROJECT_IS_TOP_LEVEL})
option(WSMT_WERROR "Treat warnings as errors" OFF)
option(WSMT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(WSMT_FUZZ "Build the libFuzzer targets; needs Clang and WSMT_SANITIZE" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Options.cmake)
include(cmake/Units.cmake)
include(cmake/Embed.cmake)

find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS filesystem)
find_package(Eigen3 CONFIG REQUIRED)  # given a version, it would take no later major one
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "WSMT needs Eigen 3.4 or later, and has found ${Eigen3_VERSION}")
endif()
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
include(cmake/Libraries.cmake)
if(wsmt_missing)
  message(FATAL_ERROR "${wsmt_missing}")
endif()
# What a program that uses the library must link too.
set(wsmt_libraries Boost::filesystem fmt::fmt TBB::tbb Threads::Threads wsmt::Clp wsmt::GeographicLib wsmt::GEOS)

set(web src/wsmt/view/web)
file(GLOB web_files CONFIGURE_DEPENDS ${web}/*.html ${web}/*.css ${web}/*.js)
wsmt_embed("${PROJECT_BINARY_DIR}/generated/wsmt/embedded.hpp"
  evolver_scripts/h evolver_scripts/relax.cmd evolver_scripts/report.cmd ${web_files})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/wsmt/*.cpp)
add_library(wsmt STATIC ${library_sources})
add_library(wsmt::wsmt ALIAS wsmt)
set_target_properties(wsmt PROPERTIES POSITION_INDEPENDENT_CODE ON OUTPUT_NAME wsmt-core)
target_compile_features(wsmt PUBLIC cxx_std_20)
target_compile_definitions(wsmt PRIVATE EIGEN_MPL2_ONLY)
target_include_directories(wsmt
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${PROJECT_BINARY_DIR}/generated")
target_link_libraries(wsmt PRIVATE ${wsmt_libraries} ${CMAKE_DL_LIBS}
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
wsmt_apply_options(wsmt)
wsmt_compile_in_units(wsmt "${PROJECT_SOURCE_DIR}/src/wsmt"
  "geometry support tree spanning" "relax earth" "core models/plane models/space models/network" "job output evolver solve"
  "formats/datafile" "formats/json formats/text/quoting" "formats/table formats/points" "formats/writers view"
  "search/weighted_heuristic" "search/weighted_heuristic/forest search/weighted_heuristic/beam"
  "search/equal_exact" "search/weighted_exact"
  "models/roads models/graph core/lines core/existing geometry/segment_index"
  "zones/layers core/placement" "zones/subdivision geometry/box_index geometry/touches"
  "models/zones zones/cut_off_terminals zones/exits zones/shading zones/zone" "models/zones/search"
  "search/space" "models/flows flows" "models/roads/flows" "models/terrain" "models/terrain/search" "view/png" "relax/space")
wsmt_inline_freely(wsmt geometry film graph formats_datafile search_space relax_space models_flows models_roads_flows)

if(WSMT_PROGRAMS)
  find_package(CLI11 2.1 REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)

  add_library(wsmt_console OBJECT
    src/cli/command_line.cpp src/cli/console.cpp src/cli/dense_lu.cpp src/cli/memory.cpp src/cli/programs.cpp
    src/cli/signals.cpp)
  target_compile_definitions(wsmt_console PRIVATE WSMT_VERSION="${PROJECT_VERSION}" EIGEN_MPL2_ONLY)
  target_link_libraries(wsmt_console PUBLIC wsmt fmt::fmt PRIVATE CLI11::CLI11 Eigen3::Eigen)

  # Only wsmt2fe links the HTTP library, whose TLS and compression libraries are slow to load.
  add_executable(wsmt2fe src/cli/wsmt2fe.cpp src/cli/browser.cpp src/picker/server.cpp src/picker/session.cpp)
  target_include_directories(wsmt2fe PRIVATE "${PROJECT_BINARY_DIR}/generated")
  target_link_libraries(wsmt2fe PRIVATE wsmt_console nlohmann_json::nlohmann_json PkgConfig::httplib)

  # The tests link these objects again, with another list of models.
  add_library(wsmt_run_main OBJECT src/cli/wsmt_run.cpp)
  target_link_libraries(wsmt_run_main PUBLIC wsmt_console)
  add_executable(wsmt-run)
  target_link_libraries(wsmt-run PRIVATE wsmt_run_main wsmt_console)
  wsmt_apply_options(wsmt_console wsmt2fe wsmt_run_main wsmt-run)
  set_target_properties(wsmt2fe PROPERTIES UNITY_BUILD ${WSMT_UNITY})

  # Loading Clp, the libraries behind it and GeographicLib would slow every start.
  foreach(name Clp CoinUtils bz2 z)
    find_library(WSMT_STATIC_${name} lib${name}.a)
    list(APPEND static_clp "${WSMT_STATIC_${name}}")
  endforeach()
  if(NOT static_clp MATCHES NOTFOUND)
    set_target_properties(wsmt2fe wsmt-run PROPERTIES WSMT_STATIC_Clp "${static_clp}")
  endif()
  find_library(WSMT_STATIC_GeographicLib libGeographicLib.a)
  if(WSMT_STATIC_GeographicLib)
    set_target_properties(wsmt2fe wsmt-run PROPERTIES WSMT_STATIC_GeographicLib "${WSMT_STATIC_GeographicLib}")
  endif()
  include(CheckLinkerFlag)
  check_linker_flag(CXX "LINKER:--fatal-warnings,-z,pack-relative-relocs" WSMT_PACKS_RELOCATIONS)
  if(WSMT_PACKS_RELOCATIONS AND NOT WSMT_SANITIZE)
    target_link_options(wsmt_console INTERFACE "LINKER:--gc-sections,-z,pack-relative-relocs")
  endif()
endif()

if(WSMT_PYTHON)
  include(cmake/Python.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
