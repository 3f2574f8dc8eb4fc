#!/.phone/sh
# The last step before init: takes away what only the observer is to have.
b=/.phone/busybox
exec 3>&-
$b umount -l /.phone/observer
read -r init </.phone/first-program
# Where the system partition is the root, a phone's kernel has mounted it.
if [ -d /.phone/root ]; then
    exec $b env -i HOME=/ TERM=linux /.phone/helper switch /.phone/root "$init"
fi
exec $b env -i HOME=/ TERM=linux "$init"
