cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(WSMT_GIT_URL)
  include(FetchContent)
  # Laid out like a checkout, so that ccache finds what that has compiled.
  FetchContent_Declare(wsmt GIT_REPOSITORY "${WSMT_GIT_URL}" GIT_TAG main
    SOURCE_DIR "${PROJECT_BINARY_DIR}/wsmt" BINARY_DIR "${PROJECT_BINARY_DIR}/wsmt/build"
    PATCH_COMMAND "${CMAKE_COMMAND}" -E make_directory build)
  FetchContent_MakeAvailable(wsmt)
else()
  find_package(wsmt 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE wsmt::wsmt)

foreach(release 1_0 1_1 1_2)
  add_executable(release_${release} release_${release}.cpp)
  target_link_libraries(release_${release} PRIVATE wsmt::wsmt)
  target_compile_options(release_${release} PRIVATE -O0 -Wall -Wextra -Werror)
endforeach()
