file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/platform-[a-z]+\\.c$")
add_library(ritz-core STATIC ${sources} base/platform-$<IF:$<BOOL:${WIN32}>,windows,posix>.c)
target_link_libraries(ritz-core PUBLIC PkgConfig::GIO PkgConfig::GSL Intl::Intl Threads::Threads m
  PRIVATE FLINT ${GMODULE_LINK_LIBRARIES})

# The examples are built in.
set(embed ${PROJECT_SOURCE_DIR}/data/examples/embed.cmake)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/examples/*.ritz
  ${PROJECT_SOURCE_DIR}/data/lectures/*.ritzlecture)
add_custom_command(OUTPUT examples.c DEPENDS ${embed} ${examples}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=examples.c -P ${embed})
target_sources(ritz-core PRIVATE examples.c)
include(formula/program/libmvec.cmake)

if(WIN32)
  set(math_list ${PROJECT_SOURCE_DIR}/cmake/mingw/math.def)
  add_custom_command(OUTPUT libucrt-math.a DEPENDS ${math_list}
    COMMAND ${CMAKE_DLLTOOL} --input-def ${math_list} --output-lib libucrt-math.a)
  target_sources(ritz-core PRIVATE libucrt-math.a)
  target_link_libraries(ritz-core PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/libucrt-math.a)
endif()
