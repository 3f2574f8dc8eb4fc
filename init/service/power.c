#include "service/power.h"
#include "service/unmount.h"
#include "sys/kernel.h"
#include "sys/process.h"

static int is_in_container;

/* Inside a PID namespace the kernel refuses this request, whatever the privilege. */
void power_init(void)
{
    is_in_container =
        sys_reboot(LINUX_REBOOT_CMD_CAD_OFF, NULL) < 0 && (errno == EINVAL || errno == EPERM);
}

void power_kill_everything(void)
{
    kill(-1, SIGKILL); /* there may well be nobody left */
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

void power_down(unsigned command, const char *target)
{
    sys_reboot(command == LINUX_REBOOT_CMD_RESTART && *target ? LINUX_REBOOT_CMD_RESTART2 : command,
               target);
    if (is_in_container)
        _exit(0);
    log_failure("the kernel refuses to stop");
}
