#!/bin/sh
# packages.sh install PACKAGE...   installs those of Debian's packages that are missing
# packages.sh name PACKAGE...      installs nothing: says how to get the missing ones, and fails
set -eu

advise() {
    echo "Missing: $*. On Debian, as root: apt-get install $*" >&2
    exit 1
}

verb=$1
shift
missing=
for package; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ "$verb" = install ] || advise ${missing:-$*}
command -v dpkg-query >/dev/null || exit 0 # elsewhere, the step that needs one will say so
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || advise $missing
    as_root=sudo
fi
echo "Installing$missing"
apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120"
$apt update || echo "Going on with the package lists as they are." >&2
$apt install -y --no-install-recommends $missing >/dev/null || advise $missing
