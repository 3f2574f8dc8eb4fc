# make run works in a fresh clone, and leaves that clean.
needs git
skip-without .git
$ git clone -q "file://$project" clone
$ make -C clone run
~ The tour worked
$ git -C clone status --short
=
