# gdb stops at the parser and prints the lists.
needs out/debug/init
$ cd $project

# The machine's shell prints its prompt at any moment, so only gdb's own log is looked at.
$ sh init/make/debug.sh -batch -ex "set logging file $TMPDIR/gdb.log" -ex 'set logging enabled on' \
>     -ex continue -ex actions -ex 'delete 1' -ex 'tbreak do_class_start' \
>     -ex continue -ex queue -ex finish -ex services
$ cat $TMPDIR/gdb.log
~ ^Breakpoint 1, parse_new_section .* at init/core/parser.c
~ ^/init.rc:[0-9]+: on init\n    hostname retroinit\n(    .*\n)*.the end of action_list
~ ^running: /init.rc:[0-9]+: on boot\ninit's own step: property triggers$
~ ^RUNNING, pid [0-9]+: logd /bin/logd\nUNTOUCHED, pid 0: heartbeat /bin/heartbeat$
