/* Options that say who a service is and what it may do. core/launch.c puts them into effect. */
#include "core/keyword.h"
#include "core/launch.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "sys/string.h"
#include "text/ids.h"
#include "text/number.h"
#include "text/statement.h"

/* In the order of their numbers. */
static const char capability_names[] =
    "CHOWN\0DAC_OVERRIDE\0DAC_READ_SEARCH\0FOWNER\0FSETID\0KILL\0SETGID\0SETUID\0SETPCAP\0"
    "LINUX_IMMUTABLE\0NET_BIND_SERVICE\0NET_BROADCAST\0NET_ADMIN\0NET_RAW\0IPC_LOCK\0IPC_OWNER\0"
    "SYS_MODULE\0SYS_RAWIO\0SYS_CHROOT\0SYS_PTRACE\0SYS_PACCT\0SYS_ADMIN\0SYS_BOOT\0SYS_NICE\0"
    "SYS_RESOURCE\0SYS_TIME\0SYS_TTY_CONFIG\0MKNOD\0LEASE\0AUDIT_WRITE\0AUDIT_CONTROL\0SETFCAP\0"
    "MAC_OVERRIDE\0MAC_ADMIN\0SYSLOG\0WAKE_ALARM\0BLOCK_SUSPEND\0AUDIT_READ\0PERFMON\0BPF\0"
    "CHECKPOINT_RESTORE\0";

int option_user(char **args)
{
    return only_checking() ? 0 : decode_uid(args[1], &launch.uid);
}

/* Losing a further group only takes rights away. Losing the first would leave root's. */
static int go_without_group(void)
{
    if (fail_cause() || (launch.group_count == 0 && !release->unknown_group_is_nobody))
        return -1;
    if (launch.group_count) {
        log_at(LOG_WARNING, place_at_hand, "%s runs without the %s", launch.program, fail_reason());
        return 0;
    }
    log_at(LOG_WARNING, place_at_hand, "%s runs in group %d: %s", launch.program, AID_NOBODY,
           fail_reason());
    launch.groups[launch.group_count++] = AID_NOBODY;
    return 0;
}

int option_group(char **args)
{
    if (words_count(args + 1) > SERVICE_GROUPS_MAX)
        return fail("more than %d groups", SERVICE_GROUPS_MAX);
    for (launch.group_count = 0; !only_checking() && *++args;) {
        if (decode_gid(*args, &launch.groups[launch.group_count]) == 0)
            launch.group_count++;
        else if (go_without_group() < 0)
            return -1;
    }
    return 0;
}

int option_seclabel(char **args)
{
    if (!*args[1])
        return fail("the context is empty");
    if (!only_checking())
        launch.label = args[1];
    return 0;
}

int option_capabilities(char **args)
{
    uint64_t capabilities = 0;

    while (*++args) {
        const char *bare = after_prefix(*args, "CAP_");
        int number = word_index(capability_names, bare ? bare : *args);

        if (number < 0)
            return fail("unknown capability '%s'", *args);
        capabilities |= (uint64_t)1 << number;
    }
    if (!only_checking()) {
        launch.limits_capabilities = 1;
        launch.capabilities = capabilities;
    }
    return 0;
}

int option_namespace(char **args)
{
    while (*++args) {
        int choice = parse_choice(*args, "pid\0mnt\0");

        if (choice < 0)
            return -1;
        if (!only_checking())
            launch.namespaces |= choice ? NEW_MOUNTS : NEW_PIDS;
    }
    return 0;
}

int option_enter_namespace(char **args)
{
    int fd;

    if (parse_choice(args[1], "net\0") < 0)
        return -1;
    if (only_checking())
        return 0;
    fd = file_open(args[2], O_RDONLY);
    if (fd >= 0 && close_after(fd, sys_setns(fd, NEW_NETWORK)) == 0)
        return 0;
    return errno == ENOSYS ? fail_needing_linux("3.0") : fail_while("%s", args[2]);
}
