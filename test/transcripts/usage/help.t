# Each command has its usage, its options in one column, and an example. The manual names them all.
$ commands=$(initrc --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); echo $commands
= port compare phone convert check plan graph boot timeline pack unpack tailor
$ for command in $commands; do
>     initrc $command --help >help || echo "$command fails"
>     grep -q "^usage: initrc $command " help || echo "$command has no usage"
>     grep -q "^  initrc $command " help || echo "$command has no example"
>     grep '^  -' help | grep -vE '^.{20} [^ ]'
>     grep -q "^ *initrc $command " $project/docs/initrc.md || echo "the synopsis lacks $command"
>     for option in $(grep -oE '^  --?[a-z-]+' help); do
>         grep -qwe $option $project/docs/initrc.md || echo "the manual lacks $option"
>     done
> done
=
$ make -s -C $project help
~ ^  make run +boots
~ ^  make check +the quick
