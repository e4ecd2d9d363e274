# shellcheck shell=bash
# Debian roots, made once and cached: some to cross-build in, some for the emulator to boot.

CACHE=${SEGMENTD_CACHE:-/var/cache/segmentd-build}

check_release() {
    [[ $1 =~ ^(bookworm|trixie)$ ]] || die "unknown release '$1': use bookworm or trixie"
}

# cached_root NAME RELEASE MMDEBSTRAP-OPTION...: prints the root's path. Other options make another root.
cached_root() (
    local root
    root=$CACHE/$1-$2-$(cksum <<<"$*" | cut -d' ' -f1)
    if [[ ! -d $root ]]; then
        # Another command may be making it, from this checkout or another.
        as_root mkdir -p "$CACHE"
        exec 9<"$CACHE"
        flock 9
    fi
    if [[ ! -d $root ]]; then
        need mmdebstrap debian-archive-keyring
        say "Making the $1 root for $2 (once; about a minute)"
        as_root rm -rf --one-file-system "$root.partial"
        # Its mounts live in a namespace, so an interrupted run leaves none behind.
        quietly as_root unshare --mount mmdebstrap "${@:3}" \
            --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/locale/*' "$2" "$root.partial" || exit
        as_root mv "$root.partial" "$root"
    fi
    echo "$root"
)

# build_root RELEASE ARCH
build_root() {
    local native packages=("${PACKAGING_TOOLS[@]}" "${BUILD_TOOLS[@]}" "${LIBRARIES[@]/%/:$2}")
    native=$(dpkg --print-architecture)
    [[ $2 == "$native" ]] || packages+=("crossbuild-essential-$2" "libstdc++6:$2" "pkgconf:$2")
    cached_root "build-$2" "$1" --variant=apt --architectures="$native,$2" --include="${packages[*]}"
}

# in_root ROOT DIRECTORY COMMAND: runs a shell command in ROOT, with DIRECTORY as /build.
in_root() {
    # shellcheck disable=SC2016
    as_root unshare --mount sh -ec '
        mkdir -p "$1/build"
        mount --bind "$2" "$1/build"
        mount --rbind /dev "$1/dev"
        mount -t proc proc "$1/proc"
        exec chroot --userspec="$4" "$1" env -i PATH=/usr/bin:/usr/sbin:/bin LANG=C.UTF-8 HOME=/build sh -ec "cd /build; $3"
    ' sh "$1" "$2" "$3" "$(id -u):$(id -g)"
}

# Makes the image $2 from the root $1, with chronyd from the root $3.
IMAGE_RECIPE=$(
    cat <<'END'
cd "$3"
find . \( -name chronyd -o -name "lib*.so.*" \) | while read -r file; do
    [ -e "$1/$file" ] || cp -a --parents "$file" "$1"
done
cd "$1"
mkdir -p "$2.partial"
cp boot/vmlinuz-* "$2.partial/kernel"
cp usr/share/base-passwd/passwd.master etc/passwd
cp usr/share/base-passwd/group.master etc/group
mkdir -p opt/i2c
find . \( -name "uinput.ko*" -o -name "evdev.ko*" \) ! -path "./opt/*" -exec cp {} opt ";"
find . \( -name "i2c-dev.ko*" -o -name "i2c-gpio.ko*" -o -name "i2c-algo-bit.ko*" \) ! -path "./opt/*" \
    -exec cp {} opt/i2c ";"

tree=$2.partial/pi3.dtb
find . -name bcm2837-rpi-3-b.dtb -exec cp {} "$tree" ";"
# Bluetooth would take the console.
fdtput -r "$tree" /soc/serial@7e201000/bluetooth
# QEMU 7.2 has no I2C controller, so the kernel bit-bangs bus 1 on GPIO2 and GPIO3, as open drains. QEMU has no pull-ups
# either: SCL cannot be read, and SDA reads low unless a test raises it, for which the slow clock leaves time.
gpio=$(fdtget "$tree" /soc/gpio@7e200000 phandle)
fdtput -c "$tree" /header-i2c
fdtput -t s "$tree" /header-i2c compatible i2c-gpio
fdtput "$tree" /header-i2c sda-gpios "$gpio" 2 6
fdtput "$tree" /header-i2c scl-gpios "$gpio" 3 6
fdtput "$tree" /header-i2c i2c-gpio,scl-output-only
fdtput "$tree" /header-i2c i2c-gpio,delay-us 200
fdtput -t s "$tree" /aliases i2c1 /header-i2c

find . \( -name modules -o -name "linux-image-*" -o -name boot -o -name doc -o -name man -o -name locale \
    -o -name hwdb.d \) -type d -prune -o -print | cpio --quiet -o -H newc >"$2.partial/initrd"
mv "$2.partial" "$2"
END
)

# guest_image RELEASE: prints a directory with an arm64 kernel, an initrd and the Pi 3's device tree.
# The packages are only unpacked, so no arm64 code runs on the host.
guest_image() {
    local root chrony image packages=(linux-image-arm64 base-files base-passwd dash coreutils diffutils grep sed mawk tar
        util-linux mount libc-bin tzdata dpkg perl-base init-system-helpers systemd systemd-timesyncd udev dbus kmod
        libevdev2 libfribidi0 libstdc++6)
    case $1 in
    bookworm) packages+=(libcctz2 libgpiod2 libfmt9 libspdlog1.10 libtomlplusplus3 libutf8proc2) ;;
    trixie) packages+=(libcctz2.4 libgpiod3 libfmt10 libspdlog1.15 libtomlplusplus3t64 libutf8proc3) ;;
    esac
    need cpio device-tree-compiler qemu-system-arm
    root=$(cached_root guest "$1" --variant=extract --architectures=arm64 --include="${packages[*]}") || exit
    # chrony and timesyncd cannot be installed together.
    chrony=$(cached_root chrony "$1" --variant=extract --architectures=arm64 --include=chrony) || exit
    # Another recipe makes another image.
    image=$root-$(cksum <<<"$chrony $IMAGE_RECIPE" | cut -d' ' -f1).image
    [[ -d $image ]] || as_root sh -ec "$IMAGE_RECIPE" sh "$root" "$image" "$chrony" || exit
    echo "$image"
}
