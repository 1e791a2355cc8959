# Finds or installs the tools that `run` needs.

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install() {
    command -v apt-get >/dev/null || { echo "please install what Debian calls: $*" >&2 && exit 1; }
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# Installs the packages $2... unless the command $1 exists.
need() {
    command -v "$1" >/dev/null || install "${@:2}"
}

# Unpacks Debian's rustc, with the source of its library, into $1. Installing it would shadow rustup's.
unpack_debian_rust() {
    install libedit2 libffi8 libxml2 libz3-4 libzstd1
    local packages=(rustc-web rust-web-src libstd-rust-web-dev wasi-libc) std llvm
    std=$(apt-cache depends libstd-rust-web-dev | grep -om1 'libstd-rust-web-[0-9.]\+')
    llvm=$(apt-cache depends "$std" | grep -om1 'libllvm[0-9]\+')
    rm -rf "$1.part" && mkdir -p "$1.part"
    (cd "$1.part" && apt-get download -qq "${packages[@]}" "$std" "$llvm" && for deb in *.deb; do dpkg -x "$deb" . && rm "$deb"; done)
    mv "$1.part" "$1"
}

use_debian_rust() {
    local root=$CARGO_TARGET_DIR/debian-rust
    [ -d "$root" ] || unpack_debian_rust "$root"
    export RUSTC=$root/usr/bin/rustc RUSTC_BOOTSTRAP=1
    export LD_LIBRARY_PATH=$root/usr/lib/$(gcc -dumpmachine):$root/usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Makes `-Zbuild-std` work, for targets that rustup has no library for.
use_library_source() {
    export RUSTC_BOOTSTRAP=1
    [ -z "${TDFA_DEBIAN_RUST:-}" ] && timeout 90 rustup component add rust-src 2>/dev/null || use_debian_rust
}

# Makes cargo able to build for target $1, given the arguments in BUILD_STD: with rustup's library for it or,
# where rustup cannot get that or TDFA_DEBIAN_RUST is set, with one that Debian's rustc builds.
use_toolchain_for() {
    BUILD_STD=()
    if [ -z "${TDFA_DEBIAN_RUST:-}" ] &&
        { [ -d "$(rustc --print target-libdir --target "$1")" ] || timeout 90 rustup target add "$1" 2>/dev/null; }; then
        return
    fi
    local root=$CARGO_TARGET_DIR/debian-rust lld
    lld=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
    use_debian_rust
    export CARGO_TARGET_WASM32_WASIP1_LINKER=$lld
    export CARGO_TARGET_WASM32_WASIP1_RUSTFLAGS+=" -C link-self-contained=no -L $root/usr/lib/wasm32-wasi -C link-arg=$root/usr/lib/wasm32-wasi/crt1-command.o"
    BUILD_STD=(-Zbuild-std=std,panic_abort)
}
