add_executable(gsl-floor peers/gsl-floor.c)
target_link_libraries(gsl-floor PRIVATE ritz-core)
set_target_properties(gsl-floor PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
