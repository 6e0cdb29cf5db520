# shellcheck shell=bash disable=SC2034,SC2154
# How each library is built for Windows, by the name of its source package in Debian.

libraries=(libffi pcre2 gettext glib2.0 glibc gsl gmp mpfr4 flint md4c openblas suitesparse
    libpng1.6 libjpeg-turbo tiff expat freetype fontconfig pixman cairo harfbuzz fribidi pango1.0
    gdk-pixbuf graphene libepoxy gtk4 libadwaita-1)

# Beside the COPYING and LICENSE files at the top of a source.
declare -A further_licences=([gettext]=gettext-runtime/intl/COPYING.LIB [freetype]=docs/FTL.TXT
    [libjpeg-turbo]=README.ijg [openblas]=GotoBLAS_00License.txt)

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
    # As it is loaded, GIO would start a thread to list all programs in the registry. We seldom need
    # them, and Wine can hang if a short run ends meanwhile. They are then listed on first use.
    sed -i '/gio_win32_appinfo_init (FALSE);/d' gio/giomodule.c
    with_meson -Dtests=false -Dnls=enabled
}

# Only libmvec, so that formulas are as quick as on Linux and have the same values. Its assembler
# keeps the System V calling convention, and calls back for the arguments that it leaves to libm.
recipe_glibc() {
    local name file names=(sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log log10 erf erfc pow)
    local files=(svml_d_{exp,log,pow,trig}_data.S)
    cd sysdeps/x86_64/fpu || return
    printf '#define %s\n' 'ENTRY(name) .p2align 4; .globl name; name:' 'END(name)' \
        'JUMPTARGET(name) name@PLT' 'L(name) .L##name' >sysdep.h
    echo '#include <math.h>' >callbacks.c
    for name in "${names[@]}"; do
        files+=(multiarch/svml_d_"$name"{4_core_avx2,8_core_avx512}.S)
        echo "__attribute__((sysv_abi)) double mvec_$name(double x, double y)" \
            "{ return $name(x$([[ $name != pow ]] || echo ', y')); }" >>callbacks.c
    done
    for file in "${files[@]}"; do
        $CC -E -P -I. "$file" | sed -E '/^\s*(cfi_|\.cfi_|\.type|\.size)/d
            s/\.section\s+\.text.*/.text/; s/\.section\s+\.rodata.*/.section .rdata, "dr"/
            s/movq(\s+\w+)@GOTPCREL/leaq\1/; s/(\w+)@PLT/mvec_\1/; s/(_ZGV\w+)_(avx2|skx)\b/\1/g' |
            $CC -c -x assembler - -o "$(basename "$file" .S).o"
    done
    $CC -O2 -c callbacks.c
    rm -f "$prefix/lib/libmvec.a"
    "$host-ar" rcs "$prefix/lib/libmvec.a" ./*.o
}

# Debian takes the manual out of GNU's tarballs.
without_manual() {
    mkdir -p doc
    echo 'all install:' >doc/Makefile.in
}

recipe_gsl() {
    without_manual
    with_configure . --disable-shared
}

recipe_gmp() {
    without_manual
    with_configure . --disable-shared CC_FOR_BUILD=gcc
}

recipe_mpfr4() {
    with_configure . --disable-shared
}

recipe_flint() {
    # Of its 4000 files, these are of no use to polynomials over the rationals.
    rm -r arith fq_default*/ padic_{mat,poly} fmpz_poly_{q,mat} nmod_poly_mat
    CFLAGS=-O1 with_cmake -D{BUILD_SHARED_LIBS,IPO_SUPPORTED,FLINT_USES_POPCNT}=OFF \
        -DHAS_FLAG_{MPOPCNT,UNROLL_LOOPS}=OFF -DCMAKE_DISABLE_FIND_PACKAGE_CBLAS=ON
}

recipe_md4c() {
    with_cmake -DBUILD_SHARED_LIBS=OFF
}

# On one thread, as on Linux, with kernels for SSE3 and for AVX2. Debian's tarball has no reference
# LAPACK, without which its own rule for the DLL fails, so the routines in use are linked here.
recipe_openblas() {
    # Double precision alone brings in some of single, which then does not compile.
    sed -i -E '1,/DGEMM_DEFAULT_UNROLL_M,/s/(BUILD_SINGLE==1 ?\)) \|\| \(BUILD_DOUBLE==1\)/\1/' kernel/setparam-ref.c
    sed -i 's/dsdot_kTS/NULL/' kernel/setparam-ref.c
    sed -i '/+= setparam/s/^SBLASOBJS/DBLASOBJS/' kernel/Makefile
    make -j"$jobs" libs CC="$CC" HOSTCC=gcc AR="$host-ar" BINARY=64 TARGET=PRESCOTT \
        DYNAMIC_ARCH=1 DYNAMIC_LIST=HASWELL NO_AVX512=1 BUILD_DOUBLE=1 USE_THREAD=0 USE_LOCKING=1 \
        NUM_THREADS=64 NOFORTRAN=1 NO_CBLAS=1 NO_LAPACKE=1 SBLASOBJS= \
        COMMON_OPT="$CFLAGS -Wa,-muse-unaligned-vector-move" # GCC does not align Windows' stack for AVX
    printf '%s\n' EXPORTS d{gemm,gemv,ger,potrf,scal,syrk,trsm,trsv}_ >used.def
    $CC -shared -o "$prefix/bin/libopenblas.dll" used.def libopenblas.a
}

# Of CHOLMOD only the routines with int indices, and of UMFPACK the real ones with long indices.
recipe_suitesparse() {
    local part
    # shellcheck disable=SC2016
    local -A objects=([CHOLMOD]='OBJ=$(CORE) $(CHOLESKY) $(SUPERNODAL)' [UMFPACK]='OBJ=$(LL) $(GN) $(DL)')
    for part in SuiteSparse_config {AMD,COLAMD,CHOLMOD,UMFPACK}/Lib; do
        make -C "$part" -j"$jobs" static CC="$CC" CF="$CFLAGS" AR="$host-ar" RANLIB="$host-ranlib" CUDA=no \
            CHOLMOD_CONFIG='-DNPARTITION -DNCAMD -DNCHECK -DNMATRIXOPS -DNMODIFY' \
            UMFPACK_CONFIG=-DNCHOLMOD ${objects[${part%/*}]:+"${objects[${part%/*}]}"}
    done
    # No matrix of ours is complex.
    printf 'void %s(void) { __builtin_trap(); }\n' z{gemm,gemv,herk,potrf,trsm,trsv}_ >complex.c
    for part in cholmod umfpack; do
        $CC -shared -o "$prefix/bin/lib$part.dll" -Wl,--whole-archive \
            ./*/Lib/lib$part.a -Wl,--no-whole-archive complex.c {AMD,COLAMD}/Lib/*.a \
            SuiteSparse_config/*.a "$prefix/bin/libopenblas.dll"
    done
    install -D -m 644 -t "$prefix/include/suitesparse" SuiteSparse_config/*.h {AMD,CHOLMOD,UMFPACK}/Include/*.h
}

recipe_libpng1.6() {
    with_cmake -DPNG_{STATIC,EXECUTABLES,TESTS}=OFF
}

recipe_libjpeg-turbo() {
    CFLAGS=-Os with_cmake -DENABLE_SHARED=OFF -DWITH_{SIMD,TURBOJPEG}=OFF
}

recipe_tiff() {
    CFLAGS=-Os with_cmake -DBUILD_SHARED_LIBS=OFF -Dtiff-{tools,tests,contrib,docs}=OFF \
        -D{cxx,jpeg,old-jpeg,zlib,pixarlog}=OFF
}

recipe_expat() {
    cd expat || return
    with_cmake -DEXPAT_BUILD_{TOOLS,EXAMPLES,TESTS,DOCS}=OFF
}

recipe_freetype() {
    with_cmake -DBUILD_SHARED_LIBS=ON -DFT_DISABLE_{BZIP2,BROTLI,HARFBUZZ,PNG}=ON
}

recipe_fontconfig() {
    with_meson
}

recipe_pixman() {
    with_meson -D{sse2,ssse3,gnu-inline-asm}=enabled
}

recipe_cairo() {
    debian_patches cairo git-pdf-add-missing-flush Fix-mask-usage-in-image-compositor
    # Libtool would not find the stack protector's DLL, and make a static library instead.
    LIBS=-lssp with_configure src --disable-{static,xlib,xcb,interpreter,trace} \
        --enable-{ft,fc,win32,gobject} ax_cv_c_float_words_bigendian=no lt_cv_deplibs_check_method=pass_all
    make -C util/cairo-gobject install
}

recipe_harfbuzz() {
    # Nothing uses the library for subsets, which is half of the work.
    sed -i "s/library('harfbuzz-subset', hb_subset_sources/library('harfbuzz-subset', 'hb-static.cc'/" src/meson.build
    sed -i "/^subdir('util')/d" meson.build
    with_meson -D{glib,gdi,freetype}=enabled -D{tests,docs}=disabled
}

recipe_fribidi() {
    with_meson -Ddocs=false
}

recipe_pango1.0() {
    # Its backend for Windows sees only installed fonts. Fontconfig's becomes the default.
    sed -i 's/if (!backend || 0 == strcmp (backend, "win32"))/if (!g_strcmp0 (backend, "win32"))/' \
        pango/pangocairo-fontmap.c
    sed -i "/subdir('\(tests\|utils\|examples\|tools\)')/d" meson.build
    with_meson -D{cairo,fontconfig,freetype}=enabled
}

recipe_gdk-pixbuf() {
    with_meson -D{jpeg,tiff}=disabled -Dbuiltin_loaders=png -Drelocatable=true \
        -D{man,tests,installed_tests,gio_sniffing}=false
}

recipe_graphene() {
    with_meson -D{tests,installed_tests}=false
}

recipe_libepoxy() {
    CFLAGS=-O1 with_meson -D{tests,x11}=false -D{glx,egl}=no
}

recipe_gtk4() {
    # The input method takes every font for one of Windows'.
    sed -i 's/logfont = pango_win32_font_logfont (font);/logfont = NULL;/' gtk/gtkimcontextime.c
    # Wine counts the clipboard's formats only when given a buffer, and else nothing can be pasted.
    # Their owner may add more before GTK has listed them.
    sed -i -e 's/GetUpdatedClipboardFormats (NULL, 0,/GetUpdatedClipboardFormats (\&w32_formats_len, 0,/' \
        -e 's/g_new0 (UINT, w32_formats_allocated)/g_new0 (UINT, w32_formats_allocated += 64)/' \
        gdk/win32/gdkclipboard-win32.c
    sed -i "/^subdir('tools')/d" meson.build
    CFLAGS="$CFLAGS -DG_DISABLE_CAST_CHECKS" with_meson -Dmedia-gstreamer=disabled \
        -D{demos,build-examples,build-tests}=false
}

recipe_libadwaita-1() {
    # GTK finds its translations wherever the folder is moved to.
    sed -i 's/\(bindtextdomain (GETTEXT_PACKAGE, \)LOCALEDIR/\1bindtextdomain ("gtk40", NULL)/' src/adw-main.c
    LDFLAGS="$LDFLAGS -lssp" with_meson -D{vapi,tests,examples}=false
    install -D -m 644 -t "$prefix/share/libadwaita-icons" src/icons/scalable/*/*.svg
}
