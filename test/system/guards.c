/* What protects the machine and its data, as far as the sandbox can show it. */
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

#include <limits.h>
#include <linux/filter.h>
#include <linux/netlink.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/syscall.h>

#ifndef __NR_rename
#define __NR_rename __NR_renameat
#endif

/* Writes each reported call to /trace, and lets it go on. */
static NEVER_RETURNS void trace_calls(int listener)
{
    for (;;) {
        struct seccomp_notif call;
        struct seccomp_notif_resp response;
        char path[PATH_MAX] = "";

        memset(&call, 0, sizeof(call));
        memset(&response, 0, sizeof(response));
        if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call) < 0)
            continue;
        if (call.data.nr == __NR_fsync) {
            const char *link = formatted("/proc/%u/fd/%d", call.pid, (int)call.data.args[0]);

            must(readlink(link, path, sizeof(path) - 1), "%s", link);
        }
        dprintf(open("/trace", O_WRONLY), "%s%s\n", *path ? "fsync " : "rename", path);
        response.id = call.id;
        response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
        ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
    }
}

/* As PID 1, just before init. */
static void report_syncs_and_renames(void)
{
    static struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ, __NR_fsync, 3, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, __NR_rename, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ, __NR_renameat, 1, 0),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET, SECCOMP_RET_USER_NOTIF)};
    static const struct sock_fprog filter = {COUNT_OF(steps), steps};
    long listener =
        syscall(__NR_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER, &filter);

    must(listener, "cannot filter system calls");
    if (must(fork(), "cannot fork") > 0)
        return;
    /* The sandbox knows that init has started when its own file descriptors have been closed. */
    must(dup2((int)listener, STDIN_FILENO), "cannot keep the listener");
    must(close_range(3, ~0U, 0), "cannot close the rest");
    trace_calls(STDIN_FILENO);
}

static void a_value_is_durable_before_it_is_acknowledged(void)
{
    size_t before;

    machine_create("out/init", NULL);
    machine.sandbox.before_exec = report_syncs_and_renames;
    machine_boot_with("on init\n mkdir /data\n mkdir /data/property\non boot\n setprop t.up 1\n");
    ASSERT_SOON(property_equals("t.up", "1"));
    REQUIRE(machine_is_alive());
    before = machine.trace.length;
    CU_ASSERT(set_v2("persist.a", "1", 0) == 0);
    REQUIRE(machine_is_alive());
    ASSERT_TEXT(machine.trace.bytes + before,
                "fsync /data/property/.temp\nrename\nfsync /data/property\n");
}

/* Even root's message is dropped, since it does not come from the kernel. */
static void a_forged_uevent_is_dropped(void)
{
    static const struct sockaddr_nl listeners = {AF_NETLINK, 0, 0, 1};
    static const char event[] = "remove@/devices/victim\0ACTION=remove\0DEVPATH=/devices/victim\0"
                                "SUBSYSTEM=mem\0MAJOR=1\0MINOR=3";
    int fd;

    machine_create("out/init", NULL);
    machine_boot_with("on boot\n loglevel 6\n setprop t.up 1\n");
    ASSERT_SOON(property_equals("t.up", "1"));
    fd = (int)must(open(formatted("/proc/%d/ns/net", machine.pid), O_RDONLY), "no namespace");
    must(setns(fd, CLONE_NEWNET), "cannot join its network");
    fd = (int)must(socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT), "no socket");
    must(
        sendto(fd, event, sizeof(event), 0, (const struct sockaddr *)&listeners, sizeof(listeners)),
        "cannot send");
    ASSERT_SOON(logged("dropped a uevent that is not the kernel's"));
}

/* No module's file is there, so an error shows that init has tried to load it. */
static void a_blacklisted_module_is_not_loaded(void)
{
    machine_create("out/init", NULL);
    machine.sandbox.cmdline = "modprobe.blacklist=other,bad";
    machine_write("/ueventd.rc", "modalias_handling enabled\n");
    machine_write("/lib/modules/modules.alias", "alias a bad\nalias b worse\nalias c bad2\n");
    machine_write("/lib/modules/modules.dep", "bad.ko:\nworse.ko:\nbad2.ko:\n");
    machine_write("/lib/modules/modules.blocklist", "blocklist worse\n");
    machine_boot_with("on boot\n setprop t.up 1\n");
    ASSERT_SOON(property_equals("t.up", "1"));
    machine_announce("add", "MODALIAS=a");
    machine_announce("add", "MODALIAS=b");
    machine_announce("add", "MODALIAS=c");
    ASSERT_SOON(logged("cannot load the module bad2"));
    CU_ASSERT(logged("cannot load the module") == 1);
}

void add_guard_tests(void)
{
    ADD_TEST("guards", a_blacklisted_module_is_not_loaded);
    ADD_TEST("guards", a_value_is_durable_before_it_is_acknowledged);
    ADD_TEST("guards", a_forged_uevent_is_dropped);
}
