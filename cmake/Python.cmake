# The Python package, which can then be imported from the build folder's python/.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

file(GLOB python_sources CONFIGURE_DEPENDS src/python/*.cpp)
add_library(wsmt_bindings OBJECT ${python_sources} src/cli/memory.cpp)
set_target_properties(wsmt_bindings PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${WSMT_UNITY})
target_compile_definitions(wsmt_bindings PRIVATE WSMT_VERSION="${PROJECT_VERSION}")
target_link_libraries(wsmt_bindings PUBLIC wsmt PRIVATE Python3::Module pybind11::headers Boost::headers fmt::fmt)
wsmt_apply_options(wsmt_bindings)

# Lays the package out in a folder. Further arguments are linked before the library.
function(wsmt_add_python_package target folder)
  Python3_add_library(${target} MODULE WITH_SOABI)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${folder}/wsmt")
  target_link_libraries(${target} PRIVATE wsmt_bindings ${ARGN})
  set(sources "${PROJECT_SOURCE_DIR}/src/python")
  target_link_options(${target} PRIVATE "LINKER:--version-script=${sources}/exports.map")
  wsmt_apply_options(${target})
  file(GLOB files CONFIGURE_DEPENDS "${sources}/wsmt/*.py" "${sources}/wsmt/*.pyi" "${sources}/wsmt/py.typed")
  file(MAKE_DIRECTORY "${folder}/wsmt")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME)
    file(CREATE_LINK "${file}" "${folder}/wsmt/${name}" SYMBOLIC COPY_ON_ERROR)
  endforeach()
endfunction()

wsmt_add_python_package(wsmt_python "${PROJECT_BINARY_DIR}/python")
