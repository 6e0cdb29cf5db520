find_package(PkgConfig REQUIRED)
pkg_check_modules(GIO REQUIRED IMPORTED_TARGET gio-2.0>=2.74)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl>=2.7)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr gmp)
pkg_check_modules(PANGOCAIRO REQUIRED IMPORTED_TARGET pangocairo cairo-pdf cairo-svg)
pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET fontconfig>=2.13)
pkg_check_modules(ADWAITA REQUIRED IMPORTED_TARGET gtk4>=4.8 libadwaita-1>=1.2)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET md4c>=0.4.8)

find_package(Intl REQUIRED)
find_package(Threads REQUIRED)

# FLINT 2.9 has no file for pkg-config.
find_path(FLINT_INCLUDE_DIR flint/fmpq_mpoly_factor.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
add_library(FLINT UNKNOWN IMPORTED)
set_target_properties(FLINT PROPERTIES IMPORTED_LOCATION ${FLINT_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${FLINT_INCLUDE_DIR} INTERFACE_LINK_LIBRARIES PkgConfig::MPFR)

# SuiteSparse is loaded on first need, so only its headers are wanted here.
pkg_check_modules(GMODULE REQUIRED gmodule-no-export-2.0)
find_path(SUITESPARSE_INCLUDE_DIR suitesparse/cholmod.h REQUIRED)
include_directories(SYSTEM ${SUITESPARSE_INCLUDE_DIR})

# Newer libraries then neither offer what the floor lacks nor deprecate what it needs.
add_compile_definitions(
  GLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74 GLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74
  GDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8 GDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8
  ADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2 ADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2)
