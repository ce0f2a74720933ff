# The Python package, which can then be imported from the build folder's python/.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(python_folder "${PROJECT_BINARY_DIR}/python/wsmt")
file(GLOB python_sources CONFIGURE_DEPENDS src/python/*.cpp)
Python3_add_library(wsmt_python MODULE WITH_SOABI ${python_sources} src/cli/memory.cpp)
set_target_properties(wsmt_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${python_folder}"
  CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${WSMT_UNITY})
target_compile_definitions(wsmt_python PRIVATE WSMT_VERSION="${PROJECT_VERSION}")
target_link_libraries(wsmt_python PRIVATE wsmt pybind11::headers Boost::headers fmt::fmt TBB::tbb)
target_link_options(wsmt_python PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/python/exports.map")
wsmt_apply_options(wsmt_python)

file(GLOB python_files CONFIGURE_DEPENDS src/python/wsmt/*.py src/python/wsmt/*.pyi src/python/wsmt/py.typed)
file(MAKE_DIRECTORY "${python_folder}")
foreach(file IN LISTS python_files)
  get_filename_component(name "${file}" NAME)
  file(CREATE_LINK "${file}" "${python_folder}/${name}" SYMBOLIC COPY_ON_ERROR)
endforeach()
