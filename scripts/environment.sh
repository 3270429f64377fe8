# Sourced by the other scripts. `prepare FILE` makes .venv from a file of pinned versions, installs the
# system libraries if it may, and sets $root and $python. It does nothing when all is up to date.

root=$(cd "${BASH_SOURCE[0]%/*}/.." && pwd -P)
venv=$root/.venv
python=$venv/bin/python
export PYTHONPATH=$root/fem${PYTHONPATH:+:$PYTHONPATH}
# pip compiles an installed package whatever this variable says, and many container images set it. A checkout would
# then be compiled anew by every command, which takes a third of a second. Git ignores the __pycache__ folders.
unset PYTHONDONTWRITEBYTECODE

# Install those of the given Debian packages that are missing. Without the rights, print the line and fail.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)) && command -v sudo >/dev/null; then
        if sudo -n true 2>/dev/null || { [[ -t 0 ]] && id -nG | grep -qwE 'sudo|admin'; }; then as_root=(sudo); fi
    fi
    if ((EUID == 0 || ${#as_root[@]})); then
        echo "seatfem: installing system packages: ${missing[*]}" >&2
        "${as_root[@]}" apt-get update -qq >&2 || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null </dev/null && return 0
    fi
    echo "seatfem: some system packages are missing. Install them with:" >&2
    echo "  sudo apt-get update && sudo apt-get install -y --no-install-recommends ${missing[*]}" >&2
    return 1
}

find_python() {
    local candidate
    for candidate in ${PYTHON:-python3 python3.11 python3.12 python3.13 python3.14}; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return 0
        fi
    done
    echo "seatfem: Python 3.11 or newer is needed; install it, or name it in PYTHON" >&2
    return 1
}

# A copy of each list in .venv records that it has been installed.
is_installed() { [[ -x $python && -f $venv/${1##*/} && $(<"$1") == "$(<"$venv/${1##*/}")" ]]; }

prepare() {
    local pins=$root/$1 libraries=$root/fem/seatfem/system-packages.txt
    if is_installed "$pins" && is_installed "$libraries"; then return 0; fi
    (
        if command -v flock >/dev/null; then exec 9<"$root/pyproject.toml" && flock 9; fi
        packages=$(grep -v '^#' "$libraries")
        if ! "$python" -m pip --version >/dev/null 2>&1; then
            base=$(find_python)
            needed=$("$base" -c 'import sys; print("python3.%d-venv" % sys.version_info[1])')
            "$base" -c 'import ensurepip' 2>/dev/null || install_packages "$needed" $packages
            "$base" -m venv --clear "$venv" >&2
        fi
        if install_packages $packages; then cp "$libraries" "$venv"; fi
        if ! is_installed "$pins"; then
            echo "seatfem: installing the pinned packages into .venv; this happens once" >&2
            "$python" -m pip install --quiet --disable-pip-version-check -r "$pins" >&2
            cp "$pins" "$venv"
        fi
    )
}
