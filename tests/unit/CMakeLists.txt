# Every test-*.c is a program of its own; the other files here are what they share.
file(GLOB tests CONFIGURE_DEPENDS test-*.c)
file(GLOB shared CONFIGURE_DEPENDS *.c)
list(FILTER shared EXCLUDE REGEX "/test-[^/]*$")

add_library(unit-support STATIC ${shared})
target_link_libraries(unit-support PUBLIC ritz-core)

foreach(source ${tests})
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE unit-support)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name})
endforeach()
