exec >/dev/console
. /checks.sh

check "/dev is the kernel's own" 'grep "^devtmpfs /dev " /proc/mounts && [ -c /dev/ttyS0 ]'
check "init's files are in it" '[ -S /dev/socket/property_service -a -f /dev/__properties__ ]'
check "nothing waited for a coldboot" '! logged "init: .*(cannot|timed out)"'
finish
poweroff
sleep 100
