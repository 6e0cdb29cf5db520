# cpack runs this on the staged tree: Debian wants compressed man pages and a copyright file.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
file(GLOB pages ${share}/man/man*/*)
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)

file(CONFIGURE OUTPUT ${share}/doc/ritzlab/copyright CONTENT
"Ritz Lab is free software under the GNU General Public License, version 3 or,
at your option, any later version. On Debian systems the text of the licence
is in /usr/share/common-licenses/GPL-3.
")
