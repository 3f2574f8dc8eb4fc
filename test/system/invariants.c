/* What must hold whatever has happened before. A service here is one whose program is
 * test/actor/actor.c, and whose sockets' names start with its own and a dash. */
#include "system/invariants.h"
#include "lib/sys/directory.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"

static struct strings requests, names, values;
static msec_t first_step_at;
static long measured_memory, measured_descriptors;

void invariants_note(const char **words)
{
    if (!first_step_at)
        first_step_at = clock_now();
    if (!same(words[0], "set") && !same(words[0], "fire"))
        return;
    if (strstr(words[1], "start"))
        strings_add(&requests, words[2]);
    if (after_prefix(words[1], "persist.")) {
        strings_add(&names, words[1]);
        strings_add(&values, words[2]);
    }
}

static int is_at_work(const char *service)
{
    const char *name = formatted("init.svc.%s", service);

    return property_equals(name, "running") || property_equals(name, "stopping");
}

/* The service that the process says it belongs to, or "". */
static const char *service_of_process(pid_t pid)
{
    char words[100] = "";
    int fd = open(formatted("/proc/%d/cmdline", pid), O_RDONLY);

    if (read(fd, words, sizeof(words) - 2) < 0 || !same(words, "/bin/actor"))
        *words = words[1] = '\0';
    close(fd);
    return formatted("%s", next_word(words));
}

/* Calls visit for each of init's children, until one returns false. */
static int all_children(int (*visit)(pid_t pid, const char *wanted), const char *wanted)
{
    char *rest = read_text(formatted("/proc/%d/task/%d/children", machine.pid, machine.pid));
    pid_t pid;

    while (rest && (pid = (pid_t)strtol(rest, &rest, 10)) > 0)
        if (!visit(pid, wanted))
            return 0;
    return 1;
}

static int has_owner(pid_t pid, const char *wanted)
{
    const char *service = service_of_process(pid);

    (void)wanted;
    return !*service || is_at_work(service);
}

/* Whatever a run leaves behind becomes init's child. */
int all_is_owned(const char **words)
{
    struct directory sockets = {0};
    const char *name;
    int strays = 0;

    (void)words;
    if ((sockets.fd = open(machine_path("/dev/socket"), O_RDONLY)) < 0)
        return 0; /* switch_root is moving /dev */
    while ((name = directory_next(&sockets)))
        strays +=
            strchr(name, '-') && !is_at_work(formatted("%.*s", (int)strcspn(name, "-"), name));
    close(sockets.fd);
    return !strays && all_children(has_owner, NULL);
}

static int spare_or_kill(pid_t pid, const char *wanted)
{
    return !same(service_of_process(pid), wanted) || kill(pid, SIGKILL) < 0;
}

int step_crash(const char **words)
{
    all_children(spare_or_kill, words[1]);
    return 1;
}

/* paced SERVICE SECONDS: apart from those that were asked for, it had one start in each period. */
int is_paced(const char **words)
{
    long allowed =
        1 + (long)((double)(clock_now() - first_step_at) / 1000 / strtod(words[2], NULL));
    size_t i;

    for (i = 0; i < requests.count; i++)
        allowed += same(requests.items[i], words[1]) || same(requests.items[i], "class");
    return logged(formatted("started service '%s'", words[1])) <= allowed;
}

/* The last value that each persist.* name was given is on the disk. */
int all_is_saved(const char **words)
{
    struct strings seen = {NULL, 0};
    size_t i = names.count;

    (void)words;
    while (i--) {
        const char *stored =
            read_text(machine_path(formatted("/data/property/%s", names.items[i])));

        if (!strings_have(&seen, names.items[i]) && !(stored && same(stored, values.items[i])))
            return 0;
        strings_add(&seen, names.items[i]);
    }
    return 1;
}

int step_measure(const char **words)
{
    (void)words;
    measured_memory = machine_figure("VmSize");
    measured_descriptors = machine_descriptors();
    return 1;
}

int is_flat(const char **words)
{
    (void)words;
    return machine_figure("VmSize") <= measured_memory &&
           machine_descriptors() <= measured_descriptors;
}
