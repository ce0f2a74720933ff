cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(WSMT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(wsmt GIT_REPOSITORY "${WSMT_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(wsmt)
else()
  find_package(wsmt 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE wsmt::wsmt)

add_executable(release_1_0 release_1_0.cpp)
target_link_libraries(release_1_0 PRIVATE wsmt::wsmt)
target_compile_options(release_1_0 PRIVATE -Wall -Wextra -Werror)
