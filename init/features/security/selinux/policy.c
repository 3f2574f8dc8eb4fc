/* Talking to the kernel's SELinux: loading a policy, and asking it questions. */
#include "features/security/selinux/selinux.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/fields.h"
#include "lib/text/number.h"

#define DOMAIN_IS_PERMISSIVE 1

const char *selinuxfs;

int selinux_open(const char *file, int flags)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, "%s/%s", selinuxfs, file) < 0)
        return -1;
    return file_open(path, flags);
}

static int write_bytes(const char *file, const char *bytes, size_t count)
{
    int fd = selinux_open(file, O_WRONLY);

    if (fd < 0)
        return -1;
    return close_after(fd, write_once(fd, bytes, count));
}

int selinux_write(const char *file, const char *text)
{
    return write_bytes(file, text, strlen(text));
}

int selinux_load_policy(const char *path)
{
    struct contents policy;
    int result = file_read(path, &policy, NULL);

    if (result == 0)
        result = write_bytes("load", policy.text, policy.length);
    file_release(&policy);
    if (result < 0)
        return fail_while("cannot load %s", path);
    return 0;
}

/* Writes the question, if there is one, and reads up to CONTEXT_BYTES_MAX of answer. */
static int ask(const char *file, const char *question, char *answer)
{
    int fd = selinux_open(file, question ? O_RDWR : O_RDONLY);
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

int selinux_read_number(const char *file)
{
    char answer[CONTEXT_BYTES_MAX];
    const char *digits = answer;

    if (ask(file, NULL, answer) < 0)
        return -1;
    return (int)scan_digits(&digits, 10);
}

/* The kernel publishes the numbers that the policy gave to classes and permissions. */
static int class_number(const char *class_name, const char *part, const char *name)
{
    char file[PATH_BYTES_MAX];

    if (path_format(file, "class/%s/%s%s", class_name, part, name) < 0)
        return -1;
    return selinux_read_number(file);
}

/* The question is two contexts and a class, and whatever `more` has. */
static int ask_about(const char *file, const char *source, const char *target,
                     const char *class_name, const char *more, char *answer)
{
    char question[PATH_BYTES_MAX];
    int class_index = class_number(class_name, "index", "");

    if (class_index < 0)
        return -1;
    if (path_format(question, "%s %s %d%s", source, target, class_index, more) < 0)
        return -1;
    return ask(file, question, answer);
}

int selinux_check_access(const char *source, const char *target, const char *class_name,
                         const char *permission)
{
    char answer[CONTEXT_BYTES_MAX], wanted[12], *fields[FIELDS_MAX + 1];
    int is_permissive = selinux_read_number("enforce") == 0;
    int bit = class_number(class_name, "perms/", permission);
    int64_t allowed = 0;
    int64_t flags = 0;

    if (bit < 1 || bit > 32 || text_format(wanted, sizeof(wanted), " %x", 1U << (bit - 1)) < 0 ||
        ask_about("access", source, target, class_name, wanted, answer) < 0) {
        if (!is_permissive)
            return -1;
        return ACCESS_TOLERATED;
    }
    /* The answer is "allowed decided auditallow auditdeny sequence [flags]". */
    if (fields_split(answer, fields) > 5)
        flags = word_to_number(fields[5], 16);
    if (fields[0])
        allowed = word_to_number(fields[0], 16);
    if (allowed > 0 && allowed >> (bit - 1) & 1)
        return ACCESS_GRANTED;
    fail("SELinux denies %s '%s' on %s", source, permission, target);
    if (!is_permissive && (flags <= 0 || !(flags & DOMAIN_IS_PERMISSIVE)))
        return -1;
    return ACCESS_TOLERATED;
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
    if (fd < 0)
        return -1;
    return close_after(fd, (int)read(fd, context, CONTEXT_BYTES_MAX - 1));
}

int selinux_set_own(const char *attribute, const char *context)
{
    int fd = open_own(attribute, O_WRONLY);

    if (fd < 0 || close_after(fd, write_once(fd, context, strlen(context))) < 0)
        return fail_while("cannot set the %s context '%s'", attribute, context);
    return 0;
}

int selinux_context_after_exec(const char *file_label, char *context)
{
    char own[CONTEXT_BYTES_MAX];

    if (selinux_get_own("current", own) < 0)
        return -1;
    return ask_about("create", own, file_label, "process", "", context);
}

int selinux_context_for_program(const char *path, char *context)
{
    char label[CONTEXT_BYTES_MAX];

    memset(label, 0, sizeof(label));
    if (sys_getxattr(path, LABEL_ATTRIBUTE, label, sizeof(label) - 1) < 0)
        return fail_while("cannot read the label of %s", path);
    return selinux_context_after_exec(label, context);
}
