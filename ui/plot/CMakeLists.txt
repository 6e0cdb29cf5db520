file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(ritz-plot STATIC ${sources})
target_link_libraries(ritz-plot PUBLIC ritz-core PkgConfig::PANGOCAIRO PRIVATE PkgConfig::FONTCONFIG)
