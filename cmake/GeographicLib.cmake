# Defines wsmt::GeographicLib. Debian's package has no CMake configuration of its own.
if(NOT TARGET wsmt::GeographicLib)
  # Our own programs take the static library, which adds nothing to their start-up time.
  set(wsmt_geographic_names GeographicLib Geographic)
  if(WSMT_PROGRAMS AND PROJECT_NAME STREQUAL "wsmt")
    list(PREPEND wsmt_geographic_names libGeographicLib.a)
  endif()
  find_library(WSMT_GEOGRAPHIC_LIBRARY NAMES ${wsmt_geographic_names})
  find_path(WSMT_GEOGRAPHIC_INCLUDE GeographicLib/Geodesic.hpp)
  if(NOT WSMT_GEOGRAPHIC_LIBRARY OR NOT WSMT_GEOGRAPHIC_INCLUDE)
    message(FATAL_ERROR "WSMT needs GeographicLib; Debian's package is libgeographiclib-dev")
  endif()
  add_library(wsmt::GeographicLib UNKNOWN IMPORTED GLOBAL)
  set_target_properties(wsmt::GeographicLib PROPERTIES
    IMPORTED_LOCATION "${WSMT_GEOGRAPHIC_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${WSMT_GEOGRAPHIC_INCLUDE}")
endif()
