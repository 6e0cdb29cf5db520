# Every test-*.c is a program of its own that hosts the real window; see harness.h.
file(GLOB tests CONFIGURE_DEPENDS test-*.c)
file(GLOB shared CONFIGURE_DEPENDS *.c)
list(FILTER shared EXCLUDE REGEX "/test-[^/]*$")

pkg_check_modules(GTK_X11 REQUIRED IMPORTED_TARGET gtk4-x11 x11)
add_library(window-harness STATIC ${shared})
target_link_libraries(window-harness PUBLIC ritz-ui unit-support PkgConfig::GTK_X11)
target_compile_definitions(window-harness PUBLIC
  RITZ_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}" RITZ_PROGRAM="${PROJECT_BINARY_DIR}/ritzlab")

foreach(source ${tests})
  cmake_path(GET source STEM name)
  add_executable(window-${name} ${source})
  target_link_libraries(window-${name} PRIVATE window-harness)
  set_target_properties(window-${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME window-${name} COMMAND window-${name})
  set_tests_properties(window-${name} PROPERTIES LABELS window TIMEOUT 900 ENVIRONMENT
    "G_SLICE=always-malloc;LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp")
endforeach()
target_link_libraries(window-test-waiting PRIVATE held-reference)
add_dependencies(window-test-files ritzlab)
add_dependencies(window-test-lecture ritzlab)

add_test(NAME window-accessibility COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/accessibility.py
  $<TARGET_FILE:ritzlab> ${PROJECT_SOURCE_DIR}/data/examples)
set_tests_properties(window-accessibility PROPERTIES LABELS window TIMEOUT 900)
