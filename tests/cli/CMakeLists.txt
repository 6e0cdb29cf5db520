set(locales ${PROJECT_BINARY_DIR}/locales)
add_test(NAME locales COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-locales ${locales})
set_tests_properties(locales PROPERTIES FIXTURES_SETUP locales)

find_program(PYTHON python3 HINTS /usr/bin)

function(add_cli_test name module)
  add_test(NAME cli-${name} COMMAND ${PYTHON} -B -m unittest ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST cli-${name} PROPERTY ENVIRONMENT RITZLAB_CLI=$<TARGET_FILE:ritzlab-cli>
    RITZLAB_LOCALES=${locales} RITZLAB_CASES=${name} RITZ_SANITIZED=${RITZ_SANITIZE})
endfunction()

foreach(name course files formats formulas functions kinds infinite_line latex letters options products
    properties surroundings trial_families)
  add_cli_test(${name} test_${name})
endforeach()
set_tests_properties(cli-surroundings PROPERTIES FIXTURES_REQUIRED locales)

file(GLOB lists CONFIGURE_DEPENDS cases/*.cases)
foreach(list ${lists})
  cmake_path(GET list STEM name)
  add_cli_test(${name} test_cases)
endforeach()
