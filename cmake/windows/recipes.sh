# shellcheck shell=bash disable=SC2034,SC2154
# How each library is built for Windows, by the name of its source package in Debian.

libraries=(libffi pcre2 gettext glib2.0 gsl gmp mpfr4)

recipe_libffi() {
    with_configure . --disable-static --disable-docs --disable-multi-os-directory --disable-builddir
}

recipe_pcre2() {
    with_cmake -DBUILD_SHARED_LIBS=ON -DBUILD_STATIC_LIBS=OFF -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF
}

recipe_gettext() {
    cd gettext-runtime || return
    with_configure intl --disable-{static,java,csharp,libasprintf} --enable-threads=windows
}

recipe_glib2.0() {
    with_meson -Dtests=false -Dnls=enabled
}

recipe_gsl() {
    with_configure . --disable-shared
}

recipe_gmp() {
    # Debian's tarball has no manual.
    mkdir -p doc
    echo 'all install:' >doc/Makefile.in
    with_configure . --disable-shared CC_FOR_BUILD=gcc
}

recipe_mpfr4() {
    with_configure . --disable-shared
}
