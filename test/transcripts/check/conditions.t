# A circle of conditions is an error.
$ put root/init.rc 'on boot' ' class_start default' 'service a /a' ' condition init.svc.b=running' \
>     'service b /b' ' condition init.svc.a=running' ' condition init.svc.typo=running' \
>     'service c /c' ' condition init.svc.a=running'
$ initrc check --root root
~ init.rc:3: error: a circle .*: a -> b -> a$
~ init.rc:7: warning: service 'typo' is not defined
~ ^2 errors
[1]
