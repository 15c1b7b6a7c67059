# shellcheck shell=bash
# Finds or installs each tool that the scripts need. Every function is quick when there is nothing to do.

say() { printf '\n==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
have() { command -v "$1" >/dev/null 2>&1; }

# Only root installs system packages; anyone else is told the command.
install_packages() {
  have apt-get || fail "install these with your system's package manager, then try again: $*"
  [ "$(id -u)" = 0 ] ||
    fail "run this, then try again: sudo apt-get update && sudo apt-get install -y --no-install-recommends $*"
  say "Installing $*"
  apt-get update -qq >&2
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_rust() {
  have cargo || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
  if ! have cargo; then
    have apt-get || fail "install Rust from https://rustup.rs, then try again"
    install_packages rustc-web cargo-web
  fi
  have cc || install_packages build-essential
}

need_rust_linters() {
  if cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1; then return; fi
  if have rustup; then rustup component add clippy rustfmt; else install_packages rust-web-clippy rustfmt-web; fi
}

need_node_packages() {
  have npm || install_packages nodejs npm
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 20 || (major === 20 && minor >= 19) ? 0 : 1)' ||
    fail "Node $(node --version) is too old: install 20.19 or later from https://nodejs.org, then try again"
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "Installing npm packages"
    npm ci --include=dev --ignore-scripts >&2
    cp package-lock.json node_modules/.installed-lock
  fi
}

need_shellcheck() { have shellcheck || install_packages shellcheck; }

need_mbpoll() { have mbpoll || install_packages mbpoll; }

need_mkdocs() { have mkdocs || install_packages mkdocs; }

# Sets FIREFOX, which the smoke test reads.
need_firefox() {
  if [ -z "${FIREFOX:-}" ]; then
    have firefox-esr || have firefox || install_packages firefox-esr
    FIREFOX=$(command -v firefox-esr || command -v firefox)
  fi
  export FIREFOX
}

find_chromium() {
  command -v chromium-headless-shell || command -v chromium || command -v chromium-browser || command -v google-chrome
}

# Sets CHROMIUM, which the browser tests read. The headless shell is preferred, because the whole browser builds a
# window for each test and so takes twice the processor time.
need_chromium() {
  if [ -z "${CHROMIUM:-}" ]; then
    find_chromium >/dev/null || install_packages chromium-headless-shell
    CHROMIUM=$(find_chromium)
  fi
  export CHROMIUM
}
