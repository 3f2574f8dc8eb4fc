# When user namespaces are refused, the message names the host's setting.
$ put root/init.rc 'on boot'
$ refused() { unshare -Urm sh -c "echo 0 >/proc/sys/user/max_user_namespaces; $1; initrc boot root"; }
$ refused true
~ cannot make a user namespace: .*sysctl user.max_user_namespaces=
[1]
$ refused 'mount -t tmpfs t /proc/sys/kernel; echo 1 >/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
~ sysctl kernel.apparmor_restrict_unprivileged_userns=0$
[1]
