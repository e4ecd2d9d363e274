# shellcheck shell=bash
# Builds the Debian packages. Needs common.sh and roots.sh.

SOURCES=(LICENSE VERSION meson.build meson_options.txt daemon dbus debian docs lib systemd tests)

host_release() {
    # shellcheck source=/dev/null
    (. /etc/os-release && echo "${VERSION_CODENAME:-}")
}

# A Pi Zero or a Pi 1.
short_of_memory() {
    (($(memory_mb) < 700))
}

# In seconds since 1970: the last commit's time or, for edits and for a tree without git, the newest file's.
time_of_sources() {
    local edits
    if [[ -e .git ]] && edits=$(git status --porcelain -- "${SOURCES[@]}" 2>/dev/null) && [[ -z $edits ]]; then
        git log -1 --format=%ct
    else
        find "${SOURCES[@]}" -printf '%Ts\n' | sort -n | tail -n 1
    fi
}

# apt installs only a package whose version differs, so later sources must give a later one. A rebase makes many commits
# in one second, and their count tells those apart.
package_version() {
    local commits
    commits=$(git rev-list --count HEAD 2>/dev/null) || commits=0
    echo "$(<VERSION)+$(date -u -d "@$(time_of_sources)" +%Y%m%d%H%M%S).$commits"
}

changelog() {
    cat <<END
segmentd ($(package_version)) unstable; urgency=medium

  * Built from the sources of segmentd $(<VERSION).

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -u -R -d "@$(time_of_sources)")
END
}

# build_packages ARCH RELEASE [TARGET...]: leaves the packages in dist/RELEASE, and other Meson targets in
# build/package-RELEASE-ARCH/segmentd/obj.
build_packages() {
    local arch=$1 release=$2 work=$PWD/build/package-$2-$1 root command
    # No debug packages are made, so debug information would only take time.
    local flags=-g0
    # GCC then frees its garbage sooner, which takes longer.
    if short_of_memory; then flags+=' --param=ggc-min-expand=10 --param=ggc-min-heapsize=32768'; fi
    command="cd segmentd; MESON_OPTIONS='${CI:+--werror} ${UNITY[*]}' DEB_CXXFLAGS_APPEND='$flags'"
    command+=" DEB_BUILD_OPTIONS='nocheck noautodbgsym parallel=$(jobs_that_fit)'"
    command+=" dpkg-buildpackage --build=binary --no-sign --host-arch=$arch"
    (($# < 3)) || command+="; ninja -C obj ${*:3}"

    rm -rf "$work"
    mkdir -p "$work/segmentd" "dist/$release"
    cp -r "${SOURCES[@]}" "$work/segmentd"
    changelog >"$work/segmentd/debian/changelog"

    if [[ $arch == "$(dpkg --print-architecture)" && $release == "$(host_release)" ]]; then
        need "${PACKAGING_TOOLS[@]}" "${BUILD_TOOLS[@]}" "${LIBRARIES[@]}"
        say "Building the packages for $release on $arch"
        (cd "$work" && quietly env PATH=/usr/bin:/usr/sbin:/bin sh -ec "$command")
    else
        check_release "$release"
        root=$(build_root "$release" "$arch")
        say "Cross-building the packages for $release on $arch (a few minutes)"
        quietly in_root "$root" "$work" "$command"
    fi
    rm -f "dist/$release"/*_"$arch".deb "dist/$release"/*_all.deb # of earlier versions
    cp "$work"/*.deb "dist/$release"
}

# lint_packages ARCH RELEASE
lint_packages() {
    local options=(--allow-root --fail-on error)
    need lintian
    # Debian 12 wants units in /lib, which later lintians forbid. Its own refuses to suppress a tag that it lacks.
    if [[ $2 == bookworm ]] && lintian-explain-tags aliased-location &>/dev/null; then
        options+=(--suppress-tags aliased-location)
    fi
    say 'Running lintian'
    lintian "${options[@]}" "build/package-$2-$1"/*.deb
}
