# tests/fuzz/run builds the targets with libFuzzer. Otherwise they replay the inputs that once
# showed a fault, which are kept in findings/.
option(RITZ_FUZZ "Link the targets of tests/fuzz with libFuzzer; needs clang" OFF)

set(names formula file lecture region solve)
set(folders formulas files lectures regions files)
foreach(name folder IN ZIP_LISTS names folders)
  add_executable(fuzz-${name} fuzz-${name}.c target.c)
  target_link_libraries(fuzz-${name} PRIVATE ritz-core)
  set_target_properties(fuzz-${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  if(RITZ_FUZZ)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz-${name} PRIVATE replay.c)
    add_test(NAME fuzz-${name} COMMAND fuzz-${name} ${CMAKE_CURRENT_SOURCE_DIR}/findings/${folder})
  endif()
endforeach()
target_sources(fuzz-formula PRIVATE ../unit/formulas.c)
target_sources(fuzz-region PRIVATE ../unit/meshes.c)
target_compile_definitions(fuzz-solve PRIVATE RITZ_FUZZING=$<BOOL:${RITZ_FUZZ}>)
