pkg_check_modules(GIO_UNIX REQUIRED IMPORTED_TARGET gio-unix-2.0)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(ritzlab-cli ${sources})
target_link_libraries(ritzlab-cli PRIVATE ritz-core ritz-plot ritz-language PkgConfig::GIO_UNIX)
