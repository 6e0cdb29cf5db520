file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_executable(ritzlab-cli ${sources})
target_link_libraries(ritzlab-cli PRIVATE ritz-core ritz-plot ritz-start)
