# A condition that can never hold is named.
$ put root/init.rc 'on boot' ' class_start default' 'service a /a' 'service job /a' ' oneshot' 'service b /a' ' condition property:a=1' \
>     ' condition init.svc.a=runing' ' condition x=${b}' ' condition init.exit.a=0' ' condition init.exit.job=ok' ' condition init.svc.c=running' \
>     ' condition y=1' ' condition y=2' 'service fine /a' ' condition init.exit.job=0' ' condition init.svc.a=*' ' condition z=1' ' condition z=*'
$ elf root/a 76; initrc check --root root 2>/dev/null | sed -n 's/^root.init.rc:\([0-9]*\): warning: .*can never hold$/\1/p' | xargs
= 7 8 9 10 11 12 14
