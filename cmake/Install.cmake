# What `cmake --install` installs, and the Debian package of the same files.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/wsmt")
install(TARGETS wsmt EXPORT wsmtTargets)
install(EXPORT wsmtTargets NAMESPACE wsmt:: DESTINATION "${package_folder}")
configure_package_config_file(cmake/wsmtConfig.cmake.in wsmtConfig.cmake INSTALL_DESTINATION "${package_folder}")
write_basic_package_version_file(wsmtConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/wsmtConfig.cmake" "${PROJECT_BINARY_DIR}/wsmtConfigVersion.cmake"
  cmake/Libraries.cmake DESTINATION "${package_folder}")
include(cmake/LinkLine.cmake)

# Later releases keep these headers working, and may change the rest.
set(public_headers run wsmt evolver/engine evolver/process film/film formats/errors formats/inert_datafile formats/input
  formats/text formats/writers formats/zone_file geometry/point gis/source relax/network search/exact search/search
  solve/problem solve/solve spanning/wmst support/bindings support/index tree/monitor tree/tree tree/validity view/report
  view/svg zones/zone)
# They include these, whose contents are public but whose paths are not.
set(included_headers core/labels core/origin evolver/options geometry/ring support/file_error
  support/words)
foreach(header IN LISTS public_headers included_headers)
  get_filename_component(folder "wsmt/${header}" DIRECTORY)
  install(FILES "src/wsmt/${header}.hpp" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/${folder}")
endforeach()

install(FILES evolver_scripts/h DESTINATION "${CMAKE_INSTALL_DATADIR}/wsmt")
install(DIRECTORY examples DESTINATION "${CMAKE_INSTALL_DOCDIR}" PATTERN run.sh EXCLUDE)
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}" PATTERN man EXCLUDE)
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
if(WSMT_PROGRAMS)
  install(TARGETS wsmt2fe wsmt-run)
  install(FILES docs/man/wsmt2fe.1 docs/man/wsmt-run.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The WSMT maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Joins points by a cheap tree, by length, weight or flow: in the plane, round
barriers, along roads, over terrain or in space. It has the soap-film heuristic,
natively and in Surface Evolver, a search for the cheapest tree, and proofs.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Whoever links with -lfmt -ltbb -lboost_filesystem has those already, but needs the others too.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "evolver-nox | evolver, coinor-libclp-dev, libgeographiclib-dev, libgeos-dev, proj-bin")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdal-bin, libboost-filesystem-dev, libfmt-dev, libtbb-dev, xdg-utils")
include(CPack)
