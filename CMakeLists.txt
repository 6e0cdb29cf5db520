cmake_minimum_required(VERSION 3.22)
project(ritzlab VERSION 0.1.0 DESCRIPTION "The Ritz method at work" LANGUAGES C)

include(CTest)
include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(core)
add_subdirectory(ui/plot)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(data)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()

include(cmake/Package.cmake)
