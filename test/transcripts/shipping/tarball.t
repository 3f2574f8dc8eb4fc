# The source archive installs and uninstalls, and leaves the host's own init alone.
needs out/retroinit-*.tar.gz
$ put 'a root/opt/sbin/init' "the host's"; tar -xf $project/out/retroinit-*.tar.gz

# DEBUG=1 only saves time here.
$ in_sources() { make -C retroinit-*/ DESTDIR="$PWD/a root" PREFIX=/opt PHONES= DEBUG=1 "$@"; }
$ files() { (cd 'a root'; find . ! -type d | sort); }
$ in_sources install
$ files | grep -c '^./opt/share/man/man./.'
= 5
$ files | grep '/init$'
= ./opt/lib/retroinit/init
= ./opt/sbin/init
$ (initrc="$PWD/a root/opt/bin/initrc"; cd /; "$initrc" boot --example --cmdline androidboot.tour=1)
~ The tour worked(.*\n)*.*the machine powered off
$ in_sources uninstall
$ files; cat 'a root/opt/sbin/init'
= ./opt/sbin/init
= the host's
