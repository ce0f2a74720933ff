# Defines wsmt::GeographicLib. Debian's package has no CMake configuration of its own.
if(NOT TARGET wsmt::GeographicLib)
  find_library(WSMT_GEOGRAPHIC_LIBRARY NAMES GeographicLib Geographic)
  find_path(WSMT_GEOGRAPHIC_INCLUDE GeographicLib/Geodesic.hpp)
  if(NOT WSMT_GEOGRAPHIC_LIBRARY OR NOT WSMT_GEOGRAPHIC_INCLUDE)
    message(FATAL_ERROR "WSMT needs GeographicLib; Debian's package is libgeographiclib-dev")
  endif()
  add_library(wsmt::GeographicLib INTERFACE IMPORTED GLOBAL)
  target_include_directories(wsmt::GeographicLib INTERFACE "${WSMT_GEOGRAPHIC_INCLUDE}")
  # A program with the property WSMT_STATIC_GEOGRAPHIC names the static library in it, and spares itself loading this.
  set(wsmt_static_geographic "$<TARGET_PROPERTY:WSMT_STATIC_GEOGRAPHIC>")
  target_link_libraries(wsmt::GeographicLib INTERFACE
    "$<IF:$<BOOL:${wsmt_static_geographic}>,${wsmt_static_geographic},${WSMT_GEOGRAPHIC_LIBRARY}>")
endif()
