if(WIN32)
  include(${CMAKE_CURRENT_LIST_DIR}/PackageWindows.cmake)
  return()
endif()

# `cpack -G DEB` in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
# With the component named, cpack does not overwrite the manifest of a real installation.
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} ${PROJECT_NAME} Unspecified /)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/PackageDocs.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# Debian insists on a maintainer. Whoever hands the package on should pass their own name and address.
set(CPACK_PACKAGE_CONTACT "The Ritz Lab project" CACHE STRING "The package's maintainer")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Type a variational or boundary value problem as the textbook prints it, choose
the bases, and drag a slider: the basis functions, the approximate solutions
and their errors follow. The same engine runs on the command line.")

# The libraries are read off the programs. What they load while running is the list's job "run".
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/packages.txt)
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/packages.txt loaded REGEX "^run ")
list(TRANSFORM loaded REPLACE "^run +([^ ]+).*" "\\1")
# SuiteSparse's packages are named after the versions that we load.
foreach(library cholmod umfpack)
  string(TOUPPER ${library}_MAIN_VERSION macro)
  file(GLOB headers ${SUITESPARSE_INCLUDE_DIR}/suitesparse/${library}*.h)
  foreach(header ${headers})
    file(STRINGS ${header} version REGEX "^#define +${macro} ")
    if(version MATCHES " ([0-9]+)")
      list(APPEND loaded lib${library}${CMAKE_MATCH_1})
    endif()
  endforeach()
endforeach()
list(JOIN loaded ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS fonts-noto-cjk)

include(CPack)
