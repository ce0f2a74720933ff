# Linking without CMake. The code is in libwsmt-core.a, and libwsmt.a is a linker script that names it with all that it
# needs. So -lwsmt keeps working as the library gains dependencies, and a program needs no file of ours to run.
set(flags "")
set(folders "")
foreach(library IN LISTS wsmt_libraries)
  get_target_property(files ${library} WSMT_FILES)
  get_target_property(type ${library} TYPE)
  if(NOT type STREQUAL "INTERFACE_LIBRARY")
    get_target_property(files ${library} LOCATION)
  elseif(NOT files)
    continue()
  endif()
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME)
    get_filename_component(folder "${file}" DIRECTORY)
    string(REGEX REPLACE "^lib(.*)\\.(a|so[.0-9]*)$" " -l\\1" flag "${name}")
    string(APPEND flags "${flag}")
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND folders "SEARCH_DIR(\"${folder}\")\n")
    endif()
  endforeach()
endforeach()
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/libwsmt.a" CONTENT
  "/* A GNU ld script: WSMT and the libraries that it needs. */\n${folders}GROUP(libwsmt-core.a AS_NEEDED(${flags} -lpthread -ldl ))\n")

# Paths are relative to the file, since `cmake --install --prefix` and the Debian package choose their own prefix.
file(RELATIVE_PATH include_from_library "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/wsmt.pc.in wsmt.pc @ONLY)

install(FILES "${PROJECT_BINARY_DIR}/libwsmt.a" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(FILES "${PROJECT_BINARY_DIR}/wsmt.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
