# shellcheck shell=bash
# What app/run, tests/run and the other scripts share. They source it; it runs nothing itself.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${RITZ_BUILD_DIR:-$root/build}

# packages_for JOB...: the packages that packages.txt lists for those jobs, one a line.
packages_for() {
    local job name
    while read -r job name _; do
        if [[ $job && " $* " == *" $job "* ]]; then
            echo "$name"
        fi
    done <"$root/cmake/packages.txt" | sort -u
}

is_installed() {
    [[ $(dpkg-query -W -f='[${db:Status-Status}]' "$1" 2>/dev/null) == *'[installed]'* ]]
}

# need_packages JOB...: installs what those jobs lack. Where it cannot, it names the packages and
# lets the job go on, since the same software may be there under other names.
need_packages() {
    local name wanted missing=() as_root=()
    mapfile -t wanted < <(packages_for "$@")

    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: ${wanted[*]}" >&2
        return
    fi
    for name in "${wanted[@]}"; do
        is_installed "$name" || missing+=("$name")
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return
        fi
        as_root=(sudo)
    fi

    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    # One dead third-party source fails the update, though the lists that matter have arrived.
    "${apt[@]}" update || echo "Not every package list could be updated; going on." >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure [CMAKE_OPTION]...: sets up $build_dir. One that exists keeps its generator and options.
# shellcheck disable=SC2120
configure() {
    if command -v ninja >/dev/null; then
        local -x CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
    fi
    cmake -S "$root" -B "$build_dir" --log-level=WARNING "$@"
}

# build TARGET...: builds those targets in $build_dir.
build() {
    cmake --build "$build_dir" --parallel "$(nproc)" --target "$@"
}
