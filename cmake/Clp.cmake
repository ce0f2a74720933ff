# Defines wsmt::Clp, the solver of linear programs.
if(NOT TARGET wsmt::Clp)
  find_library(WSMT_CLP_LIBRARY Clp)
  find_library(WSMT_COINUTILS_LIBRARY CoinUtils)
  find_path(WSMT_CLP_INCLUDE coin/ClpSimplex.hpp)
  if(NOT WSMT_CLP_LIBRARY OR NOT WSMT_COINUTILS_LIBRARY OR NOT WSMT_CLP_INCLUDE)
    message(FATAL_ERROR "WSMT needs Clp; Debian's package is coinor-libclp-dev")
  endif()
  add_library(wsmt::Clp INTERFACE IMPORTED GLOBAL)
  target_include_directories(wsmt::Clp INTERFACE "${WSMT_CLP_INCLUDE}")
  # A program with the property WSMT_STATIC_CLP names the static libraries in it, and spares itself loading these.
  set(wsmt_static_clp "$<TARGET_PROPERTY:WSMT_STATIC_CLP>")
  target_link_libraries(wsmt::Clp INTERFACE "${wsmt_static_clp}"
    "$<$<NOT:$<BOOL:${wsmt_static_clp}>>:${WSMT_CLP_LIBRARY}>"
    "$<$<NOT:$<BOOL:${wsmt_static_clp}>>:${WSMT_COINUTILS_LIBRARY}>")
endif()
