# For the scripts that run in the guest. The host looks for "not ok" and for "all checked".

PATH=/sbin:/bin

check() {
    for _ in $(seq 100); do
        if eval "$2" >/.said 2>&1; then
            echo "ok $1"
            return
        fi
        usleep 100000
    done
    echo "not ok $1: $(cat /.said)"
}

is() {
    [ "$1" = "$2" ] || { echo "'$1' is not '$2'"; false; }
}

access_of() {
    stat -c '%a %u %g' "$1"
}

logged() {
    dmesg | grep -qE "$1"
}

finish() {
    echo "all checked"
}
