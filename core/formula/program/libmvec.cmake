# glibc's vector functions on x86-64. It has had all that we use since 2.35. For Windows,
# cmake/windows/recipes.sh builds them apart.
include(CheckLibraryExists)
if(WIN32)
  find_library(RITZ_LIBMVEC mvec REQUIRED)
else()
  set(RITZ_LIBMVEC mvec)
endif()
check_library_exists(${RITZ_LIBMVEC} _ZGVeN8v_tanh "" RITZ_HAVE_LIBMVEC_2_35)

if(RITZ_HAVE_LIBMVEC_2_35)
  set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/vector-math.c APPEND PROPERTY
    COMPILE_DEFINITIONS RITZ_HAVE_LIBMVEC)
  target_link_libraries(ritz-core PUBLIC ${RITZ_LIBMVEC})
endif()
