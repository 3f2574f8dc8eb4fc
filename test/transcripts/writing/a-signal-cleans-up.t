# However initrc is stopped, its temporary files and its compiler go with it.
$ busybox_root root; initrc pack root --add-init -o image
$ fake_make "trap '' TERM INT HUP; touch \$out/object; setsid sleep 100 & echo \$! >$PWD/pid.new; mv $PWD/pid.new $PWD/pid; wait"
$ for signal in INT TERM HUP; do
>     env --default-signal initrc tailor --root image --build init >/dev/null &
>     until [ -e pid ]; do sleep 0.05; done
>     kill -$signal $!; wait $! 2>/dev/null; echo $?
>     [ ! -e /proc/$(cat pid) ] || echo the compiler runs on
>     rm pid; ls -A .tmp
> done
= 130
= 143
= 129

# A reader that goes away is a signal too.
$ mkfifo pipe; (exec 3<pipe) & exec 4>pipe; wait; env --default-signal initrc plan image >&4; echo $?; ls -A .tmp
= 141
