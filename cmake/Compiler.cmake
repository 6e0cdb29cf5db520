option(RITZ_STRICT "Treat the compiler's strict warnings as errors" OFF)
set(RITZ_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(
  GETTEXT_PACKAGE="ritzlab"
  RITZ_APP_ID="org.ritzlab.RitzLab"
  RITZ_VERSION="${PROJECT_VERSION}")

# No fused multiply-adds behind our back: a sum must not depend on the processor that runs it.
add_compile_options(-Wall -ffp-contract=off -fno-math-errno -fopenmp-simd)

if(WIN32)
  include_directories(SYSTEM ${CMAKE_CURRENT_LIST_DIR}/mingw)
  add_compile_definitions(_FILE_OFFSET_BITS=64 __USE_MINGW_ANSI_STDIO=1 _WIN32_WINNT=0x0A00)
  # GCC spills AVX registers as if the stack were aligned for them, which it is not there.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
  # Every thread gets this much stack, as on Linux. The limits on nesting count on it.
  add_link_options(LINKER:--stack,0x800000)
endif()

if(RITZ_STRICT)
  add_compile_options(-Werror -Wextra -Wconversion -Wshadow -Wstrict-prototypes
    -Wmissing-prototypes -Wold-style-definition -Wformat=2 -Wvla -Wundef -Wwrite-strings)
endif()

if(RITZ_SANITIZE)
  add_compile_definitions(RITZ_SANITIZED)
  add_compile_options(-fsanitize=${RITZ_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${RITZ_SANITIZE})
endif()
