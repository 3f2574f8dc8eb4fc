/* What initrc phone needs inside the virtual machine, and a script cannot do.
 *
 *     helper begin SECONDS       forks the observer, which waits that long, and runs start.sh
 *     helper switch DIR PROGRAM  makes that mount the root, and runs the program there
 *     helper list DIR            prints each file's mode, owners and label, in init's root
 *     helper run PROGRAM [ARG]   runs a program in init's root, with access to the properties
 *     helper touch DEVICE        makes a touch screen of QEMU's tablet
 *     any other name             is a stub for a program: it only sleeps */
#include "features/common/common.h"
#include "initrc/phone/guest/touch.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/print.h"
#include "lib/sys/string.h"
#include "lib/sys/syscall.h"
#include "lib/text/number.h"

#define OBSERVER_CONTEXT "u:r:phone_observer:s0"
#define OBSERVER_ROOT "/.phone/observer"
#define INITS_ROOT "/proc/1/root"

/* vold needs a phone's hardware to make the key for /data, so this one stands for it. */
static int add_key_of_files(void)
{
    const long join_session = 1, session_keyring = -3;
    static struct {
        uint32_t mode;
        char bytes[64];
        uint32_t size;
    } key = {0, "any bytes will do, if the two halves differ", 64};

    if (sys_call(__NR_keyctl, join_session, 0, 0, 0, 0) < 0)
        return -1;
    return (int)sys_call(__NR_add_key, (long)"logon", (long)"ext4:4142434445464748", (long)&key,
                         sizeof(key), session_keyring);
}

static int enter_root(const char *directory)
{
    if (chdir(directory) < 0)
        return -1;
    return chroot(".");
}

static int switch_root(const char *directory)
{
    if (chdir(directory) < 0 || mount(".", "/", NULL, MS_MOVE, NULL) < 0)
        return -1;
    return chroot(".");
}

/* The observer has a mount namespace of its own, so that init never sees its mounts. Until it has
 * left the kernel's domain it may do next to nothing, so the file for that is opened before there
 * is a policy. Closing `ready` lets init start. */
static int become_observer(int ready, const char *seconds)
{
    static char script[] = "/.phone/observer.sh";
    char *argv[] = {script, NULL};
    int context;

    if (sys_unshare(NEW_MOUNTS) < 0 || switch_root(OBSERVER_ROOT) < 0)
        return complain(OBSERVER_ROOT);
    context = file_open("/proc/self/attr/current", O_WRONLY);
    close(ready);
    sleep_ms((int)word_to_number(seconds, 10) * 1000);
    write_once(context, OBSERVER_CONTEXT, strlen(OBSERVER_CONTEXT)); /* there may be no policy */
    execve(script, argv, environ);
    return complain(script);
}

static int begin(const char *seconds)
{
    static char script[] = "/.phone/start.sh";
    char *argv[] = {script, NULL};
    int ready[2];
    char nothing;
    pid_t pid;

    if (add_key_of_files() < 0 || pipe(ready) < 0)
        return complain("helper");
    pid = fork();
    if (pid == 0)
        return become_observer(ready[1], seconds);
    if (pid < 0 || close(ready[1]) < 0 || read(ready[0], &nothing, 1) < 0)
        return complain("helper");
    close(ready[0]);
    execve(script, argv, environ);
    return complain(script);
}

static int describe(const char *path, mode_t type, void *context)
{
    char label[CONTEXT_BYTES_MAX] = "", target[PATH_BYTES_MAX] = "";
    struct stat info;

    (void)context;
    if (lstat(path, &info) < 0 || (S_ISLNK(type) && readlink(path, target, sizeof(target) - 1) < 0))
        return -1;
    sys_lgetxattr(path, "security.selinux", label, sizeof(label) - 1); /* it may have none */
    print_escaped(path);
    print("\t%o %u:%u %s ", (unsigned)info.st_mode, (unsigned)info.st_uid, (unsigned)info.st_gid,
          label);
    print_escaped(target);
    print("\n");
    return 0;
}

static int list(const char *directory)
{
    if (enter_root(INITS_ROOT) < 0)
        return complain(INITS_ROOT);
    return tree_for_each(directory, ONE_FILE_SYSTEM, describe, NULL) < 0;
}

/* Up to Android 4.2 the property area has no name, and only init's children have a file descriptor
 * for it. This takes a copy from the process that WORKSPACE_OWNER names. */
static int borrow_workspace(void)
{
    const char *owner = getenv("WORKSPACE_OWNER");
    const char *workspace = getenv("ANDROID_PROPERTY_WORKSPACE");
    long process, copy;
    int number;

    if (!owner || !workspace)
        return 0;
    number = (int)scan_digits(&workspace, 10);
    process = sys_call(__NR_pidfd_open, (long)word_to_number(owner, 10), 0, 0, 0, 0);
    copy = sys_call(__NR_pidfd_getfd, process, number, 0, 0, 0);
    if (copy < 0 || (copy != number && dup2((int)copy, number) < 0))
        return -1;
    return fcntl(number, F_SETFD, 0);
}

static int run(char **argv)
{
    if (borrow_workspace() == 0 && enter_root(INITS_ROOT) == 0)
        execve(argv[0], argv, environ);
    return complain(argv[0]);
}

static int run_in_new_root(const char *directory, char **argv)
{
    if (switch_root(directory) == 0)
        execve(argv[0], argv, environ);
    return complain(argv[0]);
}

static NOT_INLINED int dispatch(char **argv)
{
    tool_name = last_path_part(argv[0]);
    if (!same(argv[0], "/.phone/helper"))
        for (;;)
            sleep_ms(-1);
    if (same(argv[1], "list"))
        return list(argv[2]);
    if (same(argv[1], "run"))
        return run(argv + 2);
    if (same(argv[1], "switch"))
        return run_in_new_root(argv[2], argv + 3);
    if (same(argv[1], "touch"))
        return touch_relay(argv[2]);
    return begin(argv[2]);
}

int main(int argc, char **argv)
{
    (void)argc;
    protector_start();
    _exit(dispatch(argv));
}
