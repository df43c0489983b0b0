# Sourced from the root of the project. `use_targets TARGET...` puts on the PATH a Rust that can build
# for them: the one that is there, with rustup's help, or else one from conda-forge in target/toolchain.

has_targets() {
  local target
  for target; do
    [ -d "$(rustc --print target-libdir --target "$target" 2>/dev/null)" ] || return 1
  done
}

use_targets() {
  has_targets "$@" || { rustup target add "$@" >/dev/null 2>&1 && has_targets "$@"; } && return
  if ! command -v micromamba >/dev/null; then
    echo "This needs rustup or micromamba, to add the targets: $*" >&2
    return 1
  fi
  local prefix=${SPARSEFACTOR_TOOLCHAIN:-$PWD/target/toolchain} verb=install
  export PATH=$prefix/bin:$PATH CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target/cross}
  [ -x "$prefix/bin/rustc" ] && has_targets "$@" && return
  [ -d "$prefix/conda-meta" ] || verb=create
  micromamba "$verb" --yes --quiet --prefix "$prefix" --channel conda-forge rust=1.96.0 "${@/#/rust-std-}"
}
