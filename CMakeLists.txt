cmake_minimum_required(VERSION 3.21)
project(wsmt VERSION 1.1.0 DESCRIPTION "Weighted Steiner trees in the plane" LANGUAGES CXX)

option(WSMT_PROGRAMS "Build wsmt2fe and wsmt-run" ${PROJECT_IS_TOP_LEVEL})
option(WSMT_PYTHON "Build the Python package" OFF)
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
include(cmake/Embed.cmake)

find_package(Boost 1.74 REQUIRED COMPONENTS filesystem)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
include(cmake/Clp.cmake)
include(cmake/GeographicLib.cmake)

set(web src/wsmt/view/web)
file(GLOB web_files CONFIGURE_DEPENDS ${web}/*.html ${web}/*.css ${web}/*.js)
wsmt_embed("${PROJECT_BINARY_DIR}/generated/wsmt/embedded.hpp"
  evolver_scripts/h evolver_scripts/relax.cmd evolver_scripts/report.cmd ${web_files})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/wsmt/*.cpp)
add_library(wsmt STATIC ${library_sources})
add_library(wsmt::wsmt ALIAS wsmt)
set_target_properties(wsmt PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(wsmt PUBLIC cxx_std_20)
target_compile_definitions(wsmt PRIVATE EIGEN_MPL2_ONLY)
target_include_directories(wsmt
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${PROJECT_BINARY_DIR}/generated")
target_link_libraries(wsmt PRIVATE Boost::filesystem fmt::fmt TBB::tbb Threads::Threads wsmt::Clp wsmt::GeographicLib
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
wsmt_apply_options(wsmt)

if(WSMT_PROGRAMS)
  find_package(CLI11 2.1 REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)

  add_library(wsmt_console OBJECT src/cli/console.cpp src/cli/dense_lu.cpp src/cli/memory.cpp src/cli/signals.cpp)
  target_compile_definitions(wsmt_console PRIVATE WSMT_VERSION="${PROJECT_VERSION}" EIGEN_MPL2_ONLY)
  target_link_libraries(wsmt_console PUBLIC wsmt CLI11::CLI11 fmt::fmt PRIVATE Eigen3::Eigen)

  # Only wsmt2fe links the HTTP library, whose TLS and compression libraries are slow to load.
  add_executable(wsmt2fe src/cli/wsmt2fe.cpp src/cli/browser.cpp src/picker/server.cpp src/picker/session.cpp)
  target_include_directories(wsmt2fe PRIVATE "${PROJECT_BINARY_DIR}/generated")
  target_link_libraries(wsmt2fe PRIVATE wsmt_console Boost::filesystem nlohmann_json::nlohmann_json PkgConfig::httplib)

  add_executable(wsmt-run src/cli/wsmt_run.cpp src/cli/run_options.cpp)
  target_link_libraries(wsmt-run PRIVATE wsmt_console TBB::tbb)
  wsmt_apply_options(wsmt_console wsmt2fe wsmt-run)

  # Loading Clp, the libraries behind it and GeographicLib would slow every start.
  foreach(name Clp CoinUtils bz2 z)
    find_library(WSMT_STATIC_${name} lib${name}.a)
    list(APPEND static_clp "${WSMT_STATIC_${name}}")
  endforeach()
  if(NOT static_clp MATCHES NOTFOUND)
    set_target_properties(wsmt2fe wsmt-run PROPERTIES WSMT_STATIC_CLP "${static_clp}")
  endif()
  find_library(WSMT_STATIC_GeographicLib libGeographicLib.a)
  set_target_properties(wsmt2fe wsmt-run PROPERTIES WSMT_STATIC_GEOGRAPHIC "${WSMT_STATIC_GeographicLib}")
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
