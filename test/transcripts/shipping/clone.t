# make run works in a fresh clone, and leaves that clean.
needs git
skip-without .git
$ git clone -q "file://$project" clone

# DEBUG=1 only saves time here.
$ make -C clone run DEBUG=1
~ The tour worked
$ git -C clone status --short
=
