file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(ritz-core STATIC ${sources})
target_link_libraries(ritz-core PUBLIC PkgConfig::GIO PkgConfig::GSL m)
