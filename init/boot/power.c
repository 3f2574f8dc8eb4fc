/* The system calls that end everything. In a container they must not reach the host. */
#include "boot/shutdown.h"
#include "core/process.h"
#include "lib/release/release.h"
#include "lib/sys/confinement.h"
#include "lib/sys/kernel.h"

static int is_in_container;

/* Inside a PID namespace the kernel refuses this request, whatever the privilege. */
void power_init(void)
{
    is_in_container =
        sys_reboot(LINUX_REBOOT_CMD_CAD_OFF, NULL) < 0 && (errno == EINVAL || errno == EPERM);
}

void power_signal_everything(int signal_number)
{
    kill(-1,
         is_confined(may_only_kill) ? SIGKILL : signal_number); /* there may well be nobody left */
}

void power_release_file_systems(void)
{
    pid_t pid;

    if (is_in_container)
        return;
    if (chdir("/") < 0)
        log_failure("cannot leave the working directory");
    pid = process_fork(0);
    if (pid < 0)
        log_failure("unmounting without a deadline");
    if (pid <= 0)
        unmount_everything();
    if (pid == 0)
        _exit(0);
}

/* Where the hardware cannot halt or power off, an old kernel ends the caller instead. If that were
 * PID 1, it would panic. */
void power_down(unsigned command, const char *target)
{
    pid_t pid = -1;

    if (!is_in_container && command != LINUX_REBOOT_CMD_RESTART)
        pid = process_fork(0);
    if (pid > 0)
        return;
    /* A phone's kernel tells the boot loader why it rebooted only if it is given a target. */
    if (command == LINUX_REBOOT_CMD_RESTART && (*target || release->reboots_with_empty_target))
        command = LINUX_REBOOT_CMD_RESTART2;
    sys_reboot(command, target);
    if (!is_in_container)
        log_failure("the kernel refuses to stop");
    if (is_in_container || pid == 0)
        _exit(0);
}
