#include "property/property.h"
#include "selinux/selinux.h"
#include "service/launch.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "sys/string.h"
#include "text/decode.h"
#include "text/number.h"

#define DOMAIN_IS_PERMISSIVE 1

const char *selinuxfs;

static const char *mount_point(void)
{
    if (file_exists("/sys/fs/selinux"))
        return "/sys/fs/selinux";
    return file_exists("/selinux") ? "/selinux" : NULL; /* before Linux 3.0 */
}

static int open_in_selinuxfs(const char *file, int flags)
{
    char path[PATH_BYTES_MAX];

    return path_format(path, "%s/%s", selinuxfs, file) < 0 ? -1 : file_open(path, flags);
}

static int write_bytes(const char *file, const char *bytes, size_t count)
{
    int fd = open_in_selinuxfs(file, O_WRONLY);

    return fd < 0 ? -1 : close_after(fd, write_once(fd, bytes, count));
}

int selinux_write(const char *file, const char *text)
{
    return write_bytes(file, text, strlen(text));
}

/* Writes the question, if there is one, and reads up to CONTEXT_BYTES_MAX of answer. */
static int ask(const char *file, const char *question, char *answer)
{
    int fd = open_in_selinuxfs(file, question ? O_RDWR : O_RDONLY);
    ssize_t length = -1;

    if (fd >= 0 && (!question || write_once(fd, question, strlen(question)) == 0))
        length = read(fd, answer, CONTEXT_BYTES_MAX);
    if (length == CONTEXT_BYTES_MAX)
        errno = ERANGE;
    if (close_after(fd, length < 0 || length == CONTEXT_BYTES_MAX))
        return fail_while("cannot ask SELinux for %s", file);
    answer[length] = '\0';
    return 0;
}

static int read_number(const char *file)
{
    char answer[CONTEXT_BYTES_MAX];
    const char *digits = answer;

    return ask(file, NULL, answer) < 0 ? -1 : (int)scan_digits(&digits, 10);
}

/* The kernel publishes the numbers that the policy gave to classes and permissions. */
static int class_number(const char *class_name, const char *part, const char *name)
{
    char file[PATH_BYTES_MAX];

    return path_format(file, "class/%s/%s%s", class_name, part, name) < 0 ? -1 : read_number(file);
}

static int ask_about(const char *file, const char *source, const char *target,
                     const char *class_name, char *answer)
{
    char question[PATH_BYTES_MAX];
    int class_index = class_number(class_name, "index", "");

    if (class_index < 0 || path_format(question, "%s %s %d 0", source, target, class_index) < 0)
        return -1;
    if (same(file, "create")) /* where a fourth word would be a file's name */
        *strrchr(question, ' ') = '\0';
    return ask(file, question, answer);
}

int selinux_check_access(const char *source, const char *target, const char *class_name,
                         const char *permission)
{
    char answer[CONTEXT_BYTES_MAX], *rest = answer;
    int bit = class_number(class_name, "perms/", permission);
    const char *flags;

    if (read_number("enforce") == 0)
        return 0;
    if (bit < 1 || bit > 32 || ask_about("access", source, target, class_name, answer) < 0)
        return -1;
    /* The answer is "allowed decided auditallow auditdeny sequence [flags]". */
    if (word_to_number(text_cut(&rest, ' '), 16) >> (bit - 1) & 1)
        return 0;
    for (bit = 0; bit < 4; bit++)
        text_cut(&rest, ' ');
    flags = rest ? rest : "0";
    if (scan_digits(&flags, 16) & DOMAIN_IS_PERMISSIVE)
        return 0;
    return fail("SELinux denies %s '%s' on %s", source, permission, target);
}

static int open_own(const char *attribute, int flags)
{
    char path[32];

    text_format(path, sizeof(path), "/proc/self/attr/%s", attribute);
    return file_open(path, flags);
}

int selinux_get_own(const char *attribute, char *context)
{
    int fd = open_own(attribute, O_RDONLY);

    memset(context, 0, CONTEXT_BYTES_MAX);
    return fd < 0 ? -1 : close_after(fd, (int)read(fd, context, CONTEXT_BYTES_MAX - 1));
}

int selinux_set_own(const char *attribute, const char *context)
{
    int fd = open_own(attribute, O_WRONLY);

    if (fd < 0 || close_after(fd, write_once(fd, context, strlen(context))) < 0)
        return fail_while("cannot set the %s context '%s'", attribute, context);
    return 0;
}

static int context_after_exec(const char *file_label, char *own, char *context)
{
    if (selinux_get_own("current", own) < 0)
        return -1;
    return ask_about("create", own, file_label, "process", context);
}

int selinux_context_for_program(const char *path, char *context)
{
    char label[CONTEXT_BYTES_MAX], own[CONTEXT_BYTES_MAX];

    memset(label, 0, sizeof(label));
    if (sys_getxattr(path, "security.selinux", label, sizeof(label) - 1) < 0)
        return fail_while("cannot read the label of %s", path);
    return context_after_exec(label, own, context);
}

/* Finds the policy that init has loaded. Until there is one, every process is just "kernel". */
int selinux_attach(void *subject)
{
    char file[32], own[CONTEXT_BYTES_MAX];
    const char *place = mount_point();

    (void)subject;
    if (place && text_format(file, sizeof(file), "%s/enforce", place) >= 0 && file_exists(file) &&
        selinux_get_own("current", own) > 0 && strchr(own, ':')) {
        selinuxfs = place;
        labels_load();
    }
    return 0;
}

int selinux_label_program(void *subject)
{
    (void)subject;
    return selinux_is_on() && launch.label ? selinux_set_own("exec", launch.label) : 0;
}

static int load_policy(const char *mode)
{
    struct contents policy;
    int result = file_read("/sepolicy", &policy, NULL);

    if (result == 0)
        result = write_bytes("load", policy.text, policy.length);
    file_release(&policy);
    if (result < 0)
        return fail_while("cannot load /sepolicy");
    labels_load();
    if (read_number("enforce") != !same(mode, "permissive") &&
        selinux_write("enforce", same(mode, "permissive") ? "0" : "1") < 0)
        return fail_while("cannot set SELinux's mode");
    return 0;
}

static int enter_own_domain(char *const *argv)
{
    char own[CONTEXT_BYTES_MAX], domain[CONTEXT_BYTES_MAX];
    const char *label = label_for("/init", S_IFREG);

    if (!label || context_after_exec(label, own, domain) < 0 || same(own, domain))
        return 0;
    if (selinux_restorecon("/init", 0) == 0)
        execve("/init", argv, environ);
    return fail_while("cannot start /init as %s", domain);
}

/* A policy that is there and does not load must not turn into a boot without one. */
int selinux_start(void *argv)
{
    const char *place = mount_point(), *mode = property_get_or("ro.boot.selinux", "");

    if (same(mode, "disabled") || !place || !file_exists("/sepolicy"))
        return 0;
    selinux_attach(NULL);
    if (!selinuxfs) {
        if (!is_mount_point(place) && mount("selinuxfs", place, "selinuxfs", 0, NULL) < 0)
            return errno == ENODEV ? 0 : fail_while("cannot mount %s", place);
        selinuxfs = place;
        if (load_policy(mode) < 0 || enter_own_domain(argv) < 0)
            return -1;
    }
    if (selinux_restorecon("/dev", 1) < 0)
        log_failure("cannot label /dev");
    return 0;
}
