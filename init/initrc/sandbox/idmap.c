/* Choosing which of the host's ids the sandbox's users stand for. Its root is never the host's. */
#include "initrc/sandbox/idmap.h"
#include "initrc/common/host.h"
#include "initrc/sandbox/refusal.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <pwd.h>

#define IDS_WANTED 200000UL /* two Android users' worth */
#define FAR_FROM_ANY_ACCOUNT 0x70000000UL

static void write_proc(pid_t pid, const char *file, const char *text)
{
    const char *path = formatted("/proc/%d/%s", pid, file);
    const char *failure = formatted("cannot write %s", path);
    int fd = open(path, O_WRONLY);

    must_be_allowed(fd, failure);
    must_be_allowed(close_after(fd, write_once(fd, text, strlen(text))), failure);
}

/* Root may itself be in a container that has few ids. Then the upper half of those must do. */
static void map_as_root(pid_t pid, const char *file)
{
    unsigned long first, outside, count;
    unsigned long best_first = 0;
    unsigned long best_count = 0;
    FILE *own = fopen(formatted("/proc/self/%s", file), "r");
    char line[128];

    require(own != NULL, "cannot read /proc/self/%s", file);
    while (fgets(line, sizeof(line), own)) {
        char *at = line;

        first = strtoul(at, &at, 10);
        outside = strtoul(at, &at, 10);
        count = strtoul(at, &at, 10);
        if (count > best_count && (outside || !first)) {
            best_first = first;
            best_count = count;
        }
    }
    fclose(own);
    count = best_count / 2 < IDS_WANTED ? best_count / 2 : IDS_WANTED;
    first = best_count > FAR_FROM_ANY_ACCOUNT + count ? FAR_FROM_ANY_ACCOUNT : best_count - count;
    if (!count)
        die(EXIT_PROBLEM, "there is no unprivileged id here for the machine's root to be");
    write_proc(pid, file, formatted("0 %u %u", (unsigned)(best_first + first), (unsigned)count));
}

/* Returns "first count" from /etc/subuid or /etc/subgid, or NULL. */
static char *subordinate_range(const char *path)
{
    const struct passwd *account = getpwuid(getuid());
    FILE *file = fopen(path, "r");
    char line[256];
    char *range = NULL;

    while (file && !range && fgets(line, sizeof(line), file)) {
        const char *rest = after_prefix(line, formatted("%u:", getuid()));

        if (!rest && account)
            rest = after_prefix(line, formatted("%s:", account->pw_name));
        if (rest && strchr(rest, ':'))
            range = formatted("%.*s", (int)strcspn(rest, "\n"), rest);
    }
    if (file)
        fclose(file);
    return range;
}

static int run_mapper(const char *program, pid_t pid, char *range)
{
    char *count = strchr(range, ':');
    pid_t child = (pid_t)must(fork(), "cannot fork");
    int status;

    if (child == 0) {
        *count++ = '\0';
        execlp(program, program, formatted("%d", pid), "0", range, count, (char *)NULL);
        _exit(127);
    }
    must(waitpid(child, &status, 0), "cannot wait for %s", program);
    return status == 0;
}

int idmap_write(pid_t pid, int wants_subordinate_ids)
{
    char *uids = subordinate_range("/etc/subuid");
    char *gids = subordinate_range("/etc/subgid");

    if (geteuid() == 0) {
        map_as_root(pid, "uid_map");
        map_as_root(pid, "gid_map");
        return 1;
    }
    if (wants_subordinate_ids && uids && gids && run_mapper("newuidmap", pid, uids)) {
        if (!run_mapper("newgidmap", pid, gids))
            die(EXIT_PROBLEM, "newgidmap failed");
        return 1;
    }
    write_proc(pid, "setgroups", "deny");
    write_proc(pid, "uid_map", formatted("0 %u 1", geteuid()));
    write_proc(pid, "gid_map", formatted("0 %u 1", getegid()));
    return 0;
}
