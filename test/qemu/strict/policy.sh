# policy.sh 5.1|6.0|7.1|lax: prints a policy in CIL. The first three grant init, ueventd and the kernel
# no more than Android's own do. The last grants all, except to the vendor's subcontext.
allow() {
    for target in $2; do for class in $3; do
        echo "(allow $1 $target ($class ($4)))"
    done; done
}
class() {
    echo "(class $1 ($2)) (classorder (unordered $1))"
}
group() {
    echo "(typeattribute $1) (typeattributeset $1 ($2))"
}

inode="ioctl read write create getattr setattr lock relabelfrom relabelto append unlink link rename execute mounton open"
socket="ioctl read write create getattr setattr bind connect listen accept getopt setopt shutdown"
files="file lnk_file sock_file fifo_file"
sockets="unix_stream_socket unix_dgram_socket"
classes="$files dir chr_file blk_file $sockets udp_socket netlink_kobject_uevent_socket process filesystem fd capability security system property_service"
nodes="device null_device console_device kmsg_device klog_device gpu_device input_device ptmx_device block_device cache_device"
properties="properties_serial default_prop system_prop ctl_prop"
objects="rootfs init_exec system_file storage_file tmpfs init_tmpfs devtmpfs devpts proc sysfs sysfs_special selinuxfs unlabeled labeledfs $nodes
    socket_device property_socket daemon_socket properties_device $properties
    daemon_exec data_file updated_file app_data_file property_data_file"

echo "(handleunknown allow) (mls true) (policycap open_perms)"
echo "(class process (fork transition sigchld sigkill sigstop signull signal getsched setsched getsession getpgid setpgid
    getattr setexec setfscreate noatsecure siginh setrlimit rlimitinh dyntransition setcurrent setsockcreate)) (classorder (process))"
class file "$inode execute_no_trans entrypoint"
class dir "$inode add_name remove_name reparent search rmdir"
for name in lnk_file sock_file fifo_file chr_file blk_file; do class $name "$inode"; done
class unix_stream_socket "$socket connectto"
for name in unix_dgram_socket udp_socket netlink_kobject_uevent_socket; do class $name "$socket"; done
class filesystem "mount remount unmount getattr relabelfrom relabelto associate"
class fd use
class capability "chown dac_override fowner fsetid kill setgid setuid net_admin net_raw sys_module sys_rawio sys_chroot
    sys_ptrace sys_admin sys_boot sys_nice sys_resource sys_time sys_tty_config mknod"
class security "compute_av compute_create check_context load_policy setenforce setbool setcheckreqprot"
class system module_load
class property_service set
cat <<END
(sid kernel) (sid security) (sid unlabeled) (sid fs) (sid file)
$(for n in $(seq 6 26); do printf '(sid unused%s) ' "$n"; done) (sid devnull)
(sidorder (kernel security unlabeled fs file $(seq -f unused%g 6 26 | xargs) devnull))
(sensitivity s0) (sensitivityorder (s0)) (category c0) (categoryorder (c0)) (sensitivitycategory s0 (c0))
(user u) (role r) (role object_r) (userrole u r) (userrole u object_r) (userlevel u (s0)) (userrange u ((s0) (s0)))
(mlsconstrain (process (transition)) (eq l1 l2))
END
for name in kernel init ueventd daemon shell vendor_init $objects; do
    echo "(type $name) (roletype r $name) (roletype object_r $name) (context $name (u object_r $name ((s0) (s0))))"
done
cat <<END
(sidcontext kernel (u r kernel ((s0) (s0)))) (sidcontext security selinuxfs) (sidcontext unlabeled unlabeled)
(sidcontext fs labeledfs) (sidcontext file unlabeled) (sidcontext devnull null_device)
(fsuse trans tmpfs tmpfs) (fsuse trans devpts devpts) (fsuse trans devtmpfs devtmpfs) (fsuse xattr ext4 labeledfs)
(fsuse task sockfs labeledfs) (fsuse task pipefs labeledfs)
(genfscon rootfs / rootfs) (genfscon proc / proc) (genfscon sysfs / sysfs) (genfscon selinuxfs / selinuxfs)
(typetransition kernel init_exec process init) (typetransition init daemon_exec process daemon)
(typetransition init tmpfs file init_tmpfs) (typetransition ueventd device chr_file "__kmsg__" klog_device)
END
group domain "kernel init ueventd daemon shell vendor_init"
group object "$objects"
group any "domain object"
group dev "$nodes socket_device properties_device"
group prop "$properties"
group not_apps "and object (not app_data_file)"

read="getattr open read ioctl"
write="open write append"
change="create getattr open read write setattr unlink relabelfrom relabelto"
directory="$change ioctl add_name remove_name search rmdir mounton"

# The tests' own script may do anything, and so may the kernel in its private devtmpfs.
allow shell any "$classes" all
allow kernel devtmpfs "dir chr_file blk_file" all
echo "(dontaudit kernel self (capability (mknod sys_nice)))"
# Linux 6.1 asks this of whoever mounts ext4, for the journal's thread, and does without.
echo "(dontaudit init kernel (process (setsched)))"
allow object any filesystem associate

# Every domain
allow domain self process "fork sigchld sigkill signal getsched setsched getsession getpgid setpgid setrlimit getattr"
allow domain self "file lnk_file fifo_file" "$read $write"
allow domain self "$sockets" all
allow domain "self rootfs proc sysfs sysfs_special selinuxfs device socket_device properties_device" dir "$read search"
allow domain "rootfs proc sysfs" "file lnk_file" "$read"
allow domain "properties_device properties_serial default_prop" file "$read"
allow domain "null_device ptmx_device" chr_file "$read $write"
allow domain init fd use
allow domain init process sigchld
allow daemon "rootfs daemon_exec" file "$read execute entrypoint"
allow daemon init "$sockets" "read write"

if [ "$1" = lax ]; then
    for name in kernel init ueventd; do allow $name any "$classes" all; done
    allow vendor_init "rootfs init_exec" file "$read execute entrypoint"
    allow vendor_init init unix_stream_socket "read write getattr"
    allow vendor_init "tmpfs init_tmpfs" "dir file" all
    allow vendor_init default_prop property_service set
    exit
fi

allow ueventd self capability "chown dac_override fowner fsetid mknod net_admin setgid sys_rawio"
allow ueventd self process setfscreate
allow ueventd self netlink_kobject_uevent_socket all
allow ueventd "rootfs init_exec" file "$read execute entrypoint"
allow ueventd dev "chr_file blk_file" "create setattr unlink"
allow ueventd klog_device chr_file "open write"
allow ueventd dev dir "create getattr setattr open read write add_name remove_name search"
allow ueventd device file "create $read $write"
allow ueventd dev lnk_file "create getattr read unlink"
allow ueventd "sysfs sysfs_special" "file dir lnk_file" "$read setattr relabelfrom relabelto"
allow ueventd sysfs file "$write"
allow ueventd tmpfs dir search # the test's /vendor

allow init "ueventd daemon shell" process "transition sigkill siginh rlimitinh noatsecure"
allow init kernel process sigkill
allow init kernel fd use
allow init self process "setexec setfscreate setsockcreate"
allow init self udp_socket "create ioctl"
allow init self "dir" "$read search"
allow init any filesystem "mount remount unmount getattr"
allow init selinuxfs file "$read $write"
allow init selinuxfs security "compute_av compute_create"
allow init "rootfs init_exec daemon_exec" file "$read execute"
allow init rootfs "dir lnk_file" "create getattr read write setattr"
allow init rootfs dir "add_name mounton"
allow init prop property_service set
allow init devpts chr_file "open read write"
allow init storage_file dir "create getattr setattr search"
allow init cache_device blk_file write
# As the phones that have modules add.
allow init self capability sys_module
allow init rootfs system module_load

if [ "$1" = 5.1 ]; then
    allow kernel object "$files dir" all
    allow kernel object "chr_file blk_file" "not (create)"
    allow kernel object filesystem all
    allow kernel self capability "not (sys_module sys_ptrace mknod)"
    allow kernel self process setcurrent
    allow kernel init process dyntransition
    allow init kernel "$sockets fifo_file" all
    allow init selinuxfs security "load_policy check_context"
    allow init self capability "not (sys_module sys_ptrace)"
    allow init domain "$sockets netlink_kobject_uevent_socket" all
    allow init "dev tmpfs init_tmpfs devpts property_socket daemon_socket" "chr_file $files dir" all
    allow init dev blk_file "$read $write"
    allow init "proc sysfs sysfs_special" "file dir lnk_file" all
else
    allow kernel selinuxfs file "$read $write"
    allow kernel selinuxfs security setcheckreqprot
    allow kernel tmpfs chr_file write
    allow kernel rootfs file relabelfrom
    allow kernel init_exec file "relabelto $read execute"
    allow kernel init process "transition siginh rlimitinh noatsecure"
    allow init init_exec file entrypoint
    allow init self capability "chown dac_override fowner fsetid kill mknod net_admin net_raw setgid setuid sys_admin
        sys_boot sys_rawio sys_resource sys_time sys_tty_config"
    [ "$1" = 6.0 ] || allow init "kernel ueventd daemon shell" process signal
    allow init "daemon shell" "$sockets" "create bind"
    allow init tmpfs chr_file "create unlink $read $write"
    allow init "device console_device" chr_file "$read $write"
    allow init dev chr_file "open read setattr"
    allow init dev blk_file "$read"
    allow init dev lnk_file "create read getattr"
    allow init "dev tmpfs devpts" dir "$directory"
    allow init tmpfs file "create unlink"
    allow init "init_tmpfs device" file "$change"
    allow init "prop properties_device" file "relabelto $read"
    [ "$1" = 6.0 ] || allow init "prop properties_device" file write
    allow init "property_socket daemon_socket" sock_file "create getattr setattr unlink"
    allow init "proc sysfs sysfs_special" file "$read $write setattr"
    allow init "sysfs sysfs_special" "file dir lnk_file" "getattr relabelfrom relabelto"
fi
allow init "unlabeled data_file updated_file property_data_file" "file lnk_file" "$change"
allow init "unlabeled data_file updated_file property_data_file" dir "$directory"
allow init property_data_file file "append lock rename"
