# The document and the worker, without a display.
file(GLOB tests CONFIGURE_DEPENDS test-*.c)

add_library(held-reference OBJECT held-reference.c)
target_link_libraries(held-reference PUBLIC ritz-core)
target_link_options(held-reference INTERFACE LINKER:--wrap=ritz_target_new,--wrap=ritz_scene_solve)

foreach(source ${tests})
  cmake_path(GET source STEM name)
  add_executable(${name} ${source} documents.c)
  target_link_libraries(${name} PRIVATE ritz-model unit-support)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT G_SLICE=always-malloc)
endforeach()

set_tests_properties(test-worker PROPERTIES LABELS threads)
target_sources(test-worker PRIVATE gate.c visible-references.c)
target_link_libraries(test-referee PRIVATE held-reference)
set_tests_properties(test-referee PROPERTIES ENVIRONMENT # it draws, and so uses fontconfig
  LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/plot/leaks.supp)
target_link_options(test-worker PRIVATE
  LINKER:--wrap=ritz_request_solve,--wrap=ritz_job_run,--wrap=g_timeout_add)
if(RITZ_SANITIZE MATCHES thread)
  target_compile_definitions(test-worker PRIVATE RITZ_WRAP_REFERENCES)
  target_link_options(test-worker PRIVATE LINKER:--wrap=g_atomic_rc_box_release_full)
endif()
