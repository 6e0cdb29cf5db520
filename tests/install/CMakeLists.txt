find_program(PYTHON python3 HINTS /usr/bin)

function(add_install_test name)
  add_test(NAME install-${name} COMMAND ${PYTHON} -B -m unittest test_${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(install-${name} PROPERTIES
    FIXTURES_REQUIRED locales
    ENVIRONMENT "RITZLAB_BUILD=${PROJECT_BINARY_DIR};RITZLAB_CMAKE=${CMAKE_COMMAND};\
RITZLAB_CPACK=${CMAKE_CPACK_COMMAND}")
endfunction()

# A sanitized build is not for installing.
if(NOT RITZ_SANITIZE)
  add_install_test(tree)
  add_install_test(translations)
  if(EXISTS /etc/debian_version)
    add_install_test(package)
  endif()
endif()
