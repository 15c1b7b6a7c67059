# shellcheck shell=bash
# Builds the WebAssembly module and the static site around it. Needs tools.sh.

WASM_TARGET=wasm32-unknown-unknown
DEBIAN_WASM_PACKAGES=(rustc-web cargo-web rust-web-src lld-22)

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; }

has_debian_wasm_packages() {
  local package
  for package in "${DEBIAN_WASM_PACKAGES[@]}"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || return 1
  done
}

# Debian's Rust has no ready-made wasm32 library, but ships the source to build one from.
cargo_from_debian() {
  local bin
  bin=$(dirname "$(dpkg -L rustc-web | grep 'bin/rustc$' | sed -n 1p)")
  RUSTC=$bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 \
    "$bin/cargo" "$@" -Zbuild-std=std,panic_abort
}

build_wasm() {
  need_rust
  if ! has_wasm_target && ! has_debian_wasm_packages; then
    if ! { have rustup && rustup target add "$WASM_TARGET"; }; then
      say "rustup cannot supply $WASM_TARGET, so Debian's Rust will build the WebAssembly"
      install_packages "${DEBIAN_WASM_PACKAGES[@]}"
    fi
  fi
  say "Building the WebAssembly module"
  local compiler=cargo_from_debian
  if has_wasm_target; then compiler=cargo; fi
  # A folder of its own keeps two compilers from rebuilding each other's output.
  "$compiler" build --locked -p goto10-web --profile wasm --target "$WASM_TARGET" --target-dir target/browser
  cargo run --locked -p goto10-bindgen -- "target/browser/$WASM_TARGET/wasm/goto10_web.wasm" www/generated
}

build_site() {
  need_node_packages
  build_wasm
  say "Building the site in www/dist"
  npx vite build www --logLevel warn
  npx tsc -p www/tsconfig.types.json
  cp www/generated/types/goto10.d.ts www/dist/
  cp www/generated/types/element/api.d.ts www/dist/embed.d.ts
}
