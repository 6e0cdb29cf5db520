# shellcheck shell=bash disable=SC2154
# fill_folder puts into $folder what the zip and the installer hold, from $build_dir and $prefix.

icon_sizes=(16 32 48 64)

# copy_to FOLDER FILE...
copy_to() {
    install -D -m 644 -t "$folder/$1" "${@:2}"
}

# copy_binary FOLDER FILE: that, and into lib/ the DLLs that it needs, but for Windows' own.
copy_binary() {
    local dll
    "$host-strip" -o "$folder/$1/${2##*/}" "$2"
    for dll in $("$host-objdump" -p "$2" | sed -n 's/^\tDLL Name: //p'); do
        [[ ! -e $prefix/bin/$dll || -e $folder/lib/$dll ]] || copy_binary lib "$prefix/bin/$dll"
    done
}

add_programs() {
    local file
    mkdir -p "$folder/lib"
    for file in "$build_dir"/ritzlab{,-cli}.exe; do
        copy_binary . "$file"
    done
    # These are loaded or started on need. GLib opens links through its helpers.
    for file in "$prefix"/bin/{libcholmod.dll,libumfpack.dll,gspawn-win64-helper{,-console}.exe}; do
        copy_binary lib "$file"
    done
    {
        echo '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
        echo '<assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0">'
        echo '  <assemblyIdentity type="win32" name="lib" version="1.0.0.0"/>'
        find "$folder/lib" -name '*.dll' -printf '  <file name="%f"/>\n' | sort
        echo '</assembly>'
    } >"$folder/lib/lib.manifest"

    mkdir -p "$folder/share/glib-2.0/schemas"
    glib-compile-schemas --strict --targetdir "$folder/share/glib-2.0/schemas" "$prefix/share/glib-2.0/schemas"
}

add_fonts() {
    copy_to share/fonts "$here/fonts.conf" \
        /usr/share/fonts/opentype/{cantarell/Cantarell-{Regular,Bold,ExtraBold},stix/STIXGeneral-*}.otf \
        /usr/share/fonts/truetype/{dejavu/DejaVuSans{,Mono}{,-Bold}.ttf,wqy/wqy-microhei.ttc}
}

add_translations() {
    local language
    while read -r language; do
        copy_to "share/locale/$language/LC_MESSAGES" "$build_dir/catalogues/$language/LC_MESSAGES/ritzlab.mo" \
            "$prefix/share/locale/$language"/LC_MESSAGES/{glib20,gtk40,libadwaita}.mo
    done <"$root/data/po/LINGUAS"
}

# There is no loader for SVG on Windows. We and libadwaita bring icons of our own, and take from
# Adwaita those that the programs name.
symbolic_icons() {
    find "$root/resources/icons" "$root/data/icons" "$prefix/share/libadwaita-icons" -name '*-symbolic.svg'
    find /usr/share/icons/Adwaita/scalable -name '*-symbolic*.svg' | grep -F -f <(
        cat "$folder/ritzlab.exe" "$folder"/lib/lib{gtk,adwaita}-*.dll | strings |
            grep -oE '[a-z0-9-]+-symbolic' | sort -u | sed 's|.*|/&.svg|')
}

# They are drawn once, into the build folder.
add_icons() {
    local svg size png drawn=$build_dir/windows/icons theme=share/icons/hicolor
    for svg in $(symbolic_icons); do
        for size in "${icon_sizes[@]}"; do
            png=$drawn/$size/$(basename "$svg" .svg).symbolic.png
            mkdir -p "$drawn/$size"
            [[ $png -nt $svg ]] || gtk4-encode-symbolic-svg -o "$drawn/$size" "$svg" "${size}x$size"
            copy_to "$theme/$size" "$png"
        done
    done
    for size in "${icon_sizes[@]}" 256; do
        install -D -m 644 "$build_dir/windows/$size.png" "$folder/$theme/$size/org.ritzlab.RitzLab.png"
    done
    {
        printf '[Icon Theme]\nName=Hicolor\nDirectories=%s256\n' "$(printf '%s,' "${icon_sizes[@]}")"
        for size in "${icon_sizes[@]}" 256; do
            printf '\n[%s]\nSize=%s\nType=Fixed\n' "$size" "$size"
        done
    } >"$folder/$theme/index.theme"
}

# What is taken ready-made from Debian's packages.
taken_packages=(adwaita-icon-theme fonts-{cantarell,dejavu-core,stix,wqy-microhei} libz-mingw-w64
    gcc-mingw-w64-base mingw-w64-common)

add_licences() {
    local name licences=$folder/share/licences
    cp -r "$prefix/share/licences" "$licences"
    for name in "${taken_packages[@]}"; do
        copy_to "share/licences/$name" "/usr/share/doc/$name/copyright"
        dpkg-query -W -f '${source:Package} ${source:Version}\n' "$name" >"$licences/$name/SOURCE"
    done
    copy_to share/licences/common-licenses /usr/share/common-licenses/{Apache-2.0,GPL-[23],LGPL-{2.1,3}}
    copy_to share/licences/ritzlab "$root/LICENSE"
    copy_to share/licences "$here/recipes.sh"
    {
        cat "$here/licences.txt"
        for name in "$licences"/*/SOURCE; do
            printf '  %-22s %s\n' "$(basename "${name%/*}")" "$(<"$name")"
        done
    } | sed 's/$/\r/' >"$licences/README.txt"
    rm "$licences"/*/SOURCE
}

fill_folder() {
    add_programs
    add_fonts
    add_translations
    add_icons
    add_licences
    copy_to share/doc "$root"/docs/*
}
