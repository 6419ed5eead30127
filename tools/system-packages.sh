#!/bin/sh
# Installs the system packages that a task lacks, with apt. Elsewhere it says what to install.
# Usage: system-packages.sh venv|npm|demo|test|bench|dist|browser
set -eu

missing=""
names=""
lacks() {
  missing="$missing $1"
  names="$names $2"
}

need_r() {
  if command -v Rscript >/dev/null; then
    absent=$(Rscript -e 'cat(Filter(function(p) !nzchar(system.file(package = p)), commandArgs(TRUE)))' "$@")
  else
    lacks r-base-core R
    absent="$*"
  fi
  for package in $absent; do
    case $package in
      DNAcopy) lacks r-bioc-dnacopy "$package" ;;
      *) lacks "r-cran-$(echo "$package" | tr '[:upper:]' '[:lower:]')" "$package" ;;
    esac
  done
}

need_npm() {
  command -v npm >/dev/null || lacks npm "Node.js with npm"
}

demo="rJava generics codetools pls"
# shellcheck disable=SC2086 # the list is meant to split
case $1 in
  venv) "${PYTHON:-python3}" -c 'import ensurepip' 2>/dev/null || lacks python3-venv "Python's venv" ;;
  npm) need_npm ;;
  browser) command -v chromium >/dev/null || lacks chromium Chromium ;;
  dist)
    for program in qpdf tidy; do
      command -v $program >/dev/null || lacks $program $program
    done
    command -v checkbashisms >/dev/null || lacks devscripts checkbashisms
    command -v texi2dvi >/dev/null || lacks texinfo Texinfo
    kpsewhich ptmr8t.tfm >/dev/null 2>&1 || lacks texlive-fonts-recommended "LaTeX's Times font"
    kpsewhich booktabs.sty >/dev/null 2>&1 || lacks texlive-latex-recommended LaTeX
    ;;
  demo) need_r $demo ;;
  bench) need_r $demo DNAcopy glmnet Matrix rrcov ;;
  test)
    need_r $demo bit64 callr caret data.table DNAcopy glmnet jsonlite knitr lintr markdown Matrix \
      pkgload ps remotes roxygen2 testthat tibble withr
    command -v git >/dev/null || lacks git git
    need_npm
    if command -v apt-get >/dev/null && [ ! -e /usr/share/i18n/locales/de_DE ]; then
      lacks locales locales
    fi
    ;;
esac

[ -n "$missing" ] || exit 0
sudo=""
[ "$(id -u)" = 0 ] || sudo=sudo
if ! command -v apt-get >/dev/null || { [ -n "$sudo" ] && ! command -v sudo >/dev/null; }; then
  echo "Please install:$names" >&2
  echo "R packages come from install.packages(), DNAcopy from Bioconductor. Debian's names:$missing" >&2
  exit 1
fi
echo "Installing:$missing"
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
