#!/.phone/sh
# Stands for any of a phone's programs: notes who it is and what it was given.
b=/.phone/busybox
command=$(echo "$0" "$@")
groups=$($b sed -n 's/^Groups:[[:space:]]*//p' /.phone/observer/proc/$$/status)
{
    echo "ran $command | $($b id -u):$($b id -g) groups $(echo $groups | $b tr ' ' ,) umask $(umask)"
    $b tr '\0' '\n' </.phone/observer/proc/$$/environ | $b sed -n 's/^ANDROID_SOCKET_//p' |
        while IFS== read -r name fd; do
            [ -S "/.phone/observer/proc/$$/fd/$fd" ] &&
                echo "socket $command | /dev/socket/$name $($b stat -c '%a %u:%g' "/dev/socket/$name")"
        done
} >/.phone/ran/$$
! $b grep -qxF "$command" /.phone/daemons || exec $b sleep 1000
