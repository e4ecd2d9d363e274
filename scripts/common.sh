# shellcheck shell=bash
# What every ./run command shares: installing packages, and building.
set -euo pipefail

# Debian's Python modules belong to Debian's interpreter, whichever comes first on PATH.
export PYTHON=/usr/bin/python3

LIBRARIES=(libcctz-dev libevdev-dev libfmt-dev libfribidi-dev libgpiod-dev libspdlog-dev libsystemd-dev
    libtomlplusplus-dev libutf8proc-dev)
BUILD_TOOLS=(meson ninja-build pkgconf scdoc libcli11-dev nlohmann-json3-dev pcf2bdf xfonts-base)
# shellcheck disable=SC2034
PACKAGING_TOOLS=(build-essential debhelper dh-python python3)

say() { printf '==> %s\n' "$*" >&2; }

die() {
    printf 'run: %s\n' "$*" >&2
    exit 1
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        command -v sudo >/dev/null || die "'$1' needs root, and sudo is not installed"
        sudo "$@"
    fi
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

is_installed() {
    [[ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null)" =~ (^|$'\n')installed ]]
}

need() {
    local package missing=()
    command -v dpkg-query >/dev/null || die "this needs Debian 12 or 13, or a relative; elsewhere, use Meson directly"
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    say "Installing ${missing[*]}"
    # Two commands may run at once, and take turns here.
    local in_turn=(as_root flock --close scripts/common.sh)
    # One unreachable third-party source should not stop the install.
    "${in_turn[@]}" apt-get update -qq >/dev/null 2>&1 || true
    quietly "${in_turn[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# Debian starts a package's service as it installs it. One that the owner already has is left alone.
need_without_service() {
    if is_installed "$1"; then return; fi
    need "$1"
    if [[ -d /run/systemd/system ]]; then quietly as_root systemctl disable --now "$1"; fi
}

memory_mb() {
    awk '/^MemTotal/ { print int($2 / 1000) }' /proc/meminfo
}

# Meson options that compile each target as one file. That takes a third of the time, but more memory than a 1 GB board
# has to spare.
UNITY=()
(($(memory_mb) < 1500)) || UNITY=(-Dunity=on -Dunity_size=1000)

# configure NAME [MESON OPTION...]: sets up build/NAME. Warnings are errors only in CI.
configure() {
    local directory=build/$1
    need g++ "${BUILD_TOOLS[@]}" "${LIBRARIES[@]}"
    [[ -f $directory/build.ninja ]] || quietly meson setup "$directory" ${CI:+--werror} "${UNITY[@]}" "${@:2}"
}

# A compiler takes up to 800 MB, and a small Pi has more cores than memory for that.
jobs_that_fit() {
    local jobs=$(($(memory_mb) / 800)) cores
    cores=$(nproc)
    echo $((jobs < 1 ? 1 : jobs < cores ? jobs : cores))
}

# compile NAME [TARGET...]
compile() {
    local ninja=(ninja -C "build/$1" -j "$(jobs_that_fit)" "${@:2}")
    say "Building build/$1"
    if [[ -t 1 ]]; then "${ninja[@]}"; else quietly "${ninja[@]}"; fi
}
