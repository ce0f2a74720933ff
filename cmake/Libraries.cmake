# The libraries that Debian gives no CMake configuration. Both the build and the installed package include this.
# It defines wsmt::NAME for each that it finds, and says in wsmt_missing which it does not.
set(wsmt_missing "")

# The further arguments are the libraries to link. One that has had several names lists them, as in "new|old".
function(wsmt_find_library name header debian_package)
  if(TARGET wsmt::${name})
    return()
  endif()
  string(TOUPPER "WSMT_${name}" prefix)
  find_path(${prefix}_INCLUDE "${header}")
  set(files "")
  foreach(library IN LISTS ARGN)
    string(REPLACE "|" ";" names "${library}")
    string(REGEX REPLACE ".*\\|" "" library "${library}")
    string(TOUPPER "WSMT_${library}_LIBRARY" variable)
    find_library(${variable} NAMES ${names})
    list(APPEND files "${${variable}}")
  endforeach()
  if(NOT ${prefix}_INCLUDE OR files MATCHES NOTFOUND)
    set(wsmt_missing "${wsmt_missing}WSMT needs ${name}; Debian's package is ${debian_package}. " PARENT_SCOPE)
    return()
  endif()
  add_library(wsmt::${name} INTERFACE IMPORTED GLOBAL)
  set_target_properties(wsmt::${name} PROPERTIES WSMT_FILES "${files}")
  target_include_directories(wsmt::${name} INTERFACE "${${prefix}_INCLUDE}")
  # A program with the property WSMT_STATIC_<name> names static libraries in it, and spares itself loading these.
  set(static "$<TARGET_PROPERTY:WSMT_STATIC_${name}>")
  list(TRANSFORM files REPLACE ".+" "$<$<NOT:$<BOOL:${static}>>:\\0>")
  target_link_libraries(wsmt::${name} INTERFACE "${static}" ${files})
endfunction()

wsmt_find_library(Clp coin/ClpSimplex.hpp coinor-libclp-dev Clp CoinUtils)
wsmt_find_library(GeographicLib GeographicLib/Geodesic.hpp libgeographiclib-dev "GeographicLib|Geographic")
