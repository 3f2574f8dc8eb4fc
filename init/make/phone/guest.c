/* What make phone needs inside the machine, and a script cannot do.
 *
 *     helper begin        forks the observer, and becomes /init
 *     helper list DIR     prints each file's mode, owners and label
 *     any other name      is a stub for a program: it only sleeps */
#include "features/common/common.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/print.h"
#include "lib/sys/string.h"
#include "lib/sys/syscall.h"

#define OBSERVER_CONTEXT "u:r:phone_observer:s0"
#define UNDISTURBED_MS 30000 /* of the machine's time, so that the boot is timed alone */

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

/* Until it has left the kernel's domain it may do next to nothing, so the file is opened before
 * there is a policy. */
static int begin(void)
{
    static char init[] = "/init", observer[] = "/.phone/observer.sh";
    char *argv[] = {init, NULL};
    int opened[2], context;

    if (add_key_of_files() < 0 || pipe(opened) < 0)
        return complain("helper");
    if (fork() == 0) {
        context = file_open("/.phone/proc/self/attr/current", O_WRONLY);
        close(opened[1]);
        sleep_ms(UNDISTURBED_MS);
        write_once(context, OBSERVER_CONTEXT,
                   strlen(OBSERVER_CONTEXT)); /* there may be no policy */
        argv[0] = observer;
    } else if (close(opened[1]) < 0 || read(opened[0], &context, 1) < 0) {
        return complain("helper");
    }
    close(opened[0]);
    execve(argv[0], argv, environ);
    return complain(argv[0]);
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

static NOT_INLINED int dispatch(char **argv)
{
    tool_name = last_path_part(argv[0]);
    if (!same(argv[0], "/.phone/helper"))
        for (;;)
            sleep_ms(-1);
    if (argv[1] && argv[2])
        return tree_for_each(argv[2], ONE_FILE_SYSTEM, describe, NULL) < 0;
    return begin();
}

int main(int argc, char **argv)
{
    (void)argc;
    protector_start();
    _exit(dispatch(argv));
}
