# shellcheck shell=bash disable=SC2034
# What the scripts of this folder share. They source it; it runs nothing itself.

# shellcheck source=cmake/build.sh
source "$(dirname "${BASH_SOURCE[0]}")/../build.sh"

here=$root/cmake/windows
host=x86_64-w64-mingw32
cache=$(realpath -m "${RITZ_WINDOWS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ritzlab/windows}")
prefix=$cache/prefix
export RITZ_WINDOWS_CACHE=$cache

fail() {
    echo "$*" >&2
    exit 1
}
