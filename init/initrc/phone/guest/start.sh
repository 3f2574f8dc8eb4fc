#!/.phone/sh
# The last step before init: takes away what only the observer is to have.
b=/.phone/busybox
exec 3>&-
$b umount -l /.phone/observer
read -r init </.phone/first-program
exec $b env -i HOME=/ TERM=linux "$init"
