if(WIN32) # where the programs lie at the top of their folder
  set(locale_from_bin share/locale)
else()
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LOCALEDIR
    BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR} OUTPUT_VARIABLE locale_from_bin)
endif()

add_library(ritz-start STATIC start.c)
target_link_libraries(ritz-start PRIVATE ritz-plot)
target_compile_definitions(ritz-start PRIVATE
  RITZ_BUILT_LOCALE_DIR="catalogues"
  RITZ_LOCALE_DIR="${CMAKE_INSTALL_FULL_LOCALEDIR}"
  RITZ_LOCALE_DIR_FROM_BIN="${locale_from_bin}")

add_subdirectory(cli)

add_executable(ritzlab WIN32 ritzlab.c)
target_link_libraries(ritzlab PRIVATE ritz-ui ritz-start)

install(TARGETS ritzlab ritzlab-cli)
