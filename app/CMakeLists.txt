cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LOCALEDIR
  BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR} OUTPUT_VARIABLE locale_from_bin)

add_library(ritz-language STATIC language.c)
target_link_libraries(ritz-language PRIVATE PkgConfig::GIO)
target_compile_definitions(ritz-language PRIVATE
  RITZ_BUILT_LOCALE_DIR="catalogues"
  RITZ_LOCALE_DIR="${CMAKE_INSTALL_FULL_LOCALEDIR}"
  RITZ_LOCALE_DIR_FROM_BIN="${locale_from_bin}")

add_subdirectory(cli)

add_executable(ritzlab ritzlab.c)
target_link_libraries(ritzlab PRIVATE ritz-ui ritz-language)

install(TARGETS ritzlab ritzlab-cli)
