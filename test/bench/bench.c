/* make bench. Every round takes each measurement once, so that all see the same machine. */
#include "features/security/selinux/selinux.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"

#include <time.h>

#define ROUNDS 31
#define SERVICES 200
#define SETS 2000
#define BASELINE "out/baseline/out/init"

/* Of 31 sorted samples, the true median is between the tenth from either end 97 times in 100. */
#define SURE_RANK 9

struct results {
    double exec_time;
    double values[40][ROUNDS];
};

static struct results *results; /* shared with the processes that measure */

static double now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void note_exec_time(void)
{
    results->exec_time = now_ms();
}

/* From init's exec until so many bytes have come through /trace. */
static double boot_until(size_t bytes)
{
    struct pollfd trace = {0, POLLIN, 0};

    machine.sandbox.before_exec = note_exec_time;
    machine_boot();
    trace.fd = machine.trace_fd;
    while (machine.trace.length < bytes) {
        if (poll(&trace, 1, PATIENCE_MS) != 1)
            machine_fail(__FILE__, __LINE__, "the boot does not end");
        text_drain(&machine.trace, machine.trace_fd);
    }
    return now_ms() - results->exec_time;
}

static double start_services(const char *contestant)
{
    static const struct timeval long_ago[2] = {{1, 0}, {1, 0}};
    struct ramdisk ramdisk = {0};

    ramdisk.directory = formatted("out/bench/%s", contestant);
    sandbox_enter(&machine.sandbox, &ramdisk);
    /* runit sleeps for a second if its directory has only just changed. */
    utimes(SANDBOX_ROOT "/services", long_ago);
    machine.trace_fd = (int)must(open(SANDBOX_ROOT "/trace", O_RDWR | O_NONBLOCK), "/trace");
    return boot_until(SERVICES);
}

/* Here the program lies on a tmpfs, so its own pages would count as RssShmem too. */
static double footprint(void)
{
    const char *area;

    sleep_ms(200);
    area = strstr(read_text(formatted("/proc/%d/smaps", machine.pid)), "__properties__");
    return (double)machine_figure("RssAnon") + (area ? strtod(strstr(area, "Rss:") + 4, NULL) : 0);
}

static double memory_with_services(const char *contestant)
{
    start_services(contestant);
    return footprint();
}

static const char *init_path = "out/init";

static double boot_generated(struct text *rc)
{
    text_printf(rc, "on property:ro.bootmode=unknown\n write /trace x\n");
    machine_create(init_path, NULL);
    machine_write("/init.rc", rc->bytes);
    return boot_until(1);
}

/* As many services, options, actions, commands and bytes as Android 4.4 has on a Nexus 4. */
static double memory_with_a_phone(const char *further_properties)
{
    struct text rc = {NULL, 0, 0};
    int i;

    text_printf(&rc, "service ueventd /sbin/watchprops\n disabled\non boot\n class_start main\n");
    for (i = 0; i < 48; i++) {
        text_printf(&rc, "service daemon%d /sbin/watchprops\n class %s\n setenv NAME value\n", i,
                    i % 2 ? "main" : "late_start");
        if (i % 3 == 0)
            text_printf(&rc, " socket daemon%d stream 0660\n", i);
        if (i % 12 == 0)
            text_printf(&rc, " onrestart restart daemon1\n critical\n");
    }
    for (i = 0; i < 650; i++) {
        if (i % 13 == 0)
            text_printf(&rc, "on %s\n",
                        i < 390 ? "boot" : formatted("property:sys.usb.mode=%d", i));
        text_printf(&rc, " chmod 0660 /sys/devices/platform/dev.%d/setting\n", i);
    }
    boot_generated(&rc);
    for (i = (int)strtol(further_properties, NULL, 10); i > 0; i--)
        set_v1(formatted("sys.group%d.name%d", i % 20, i), "value", 0);
    return footprint();
}

static double wake_ups(const char *further_properties)
{
    long before;

    memory_with_a_phone(further_properties);
    before = machine_figure("voluntary_ctxt_switches");
    sleep_ms(500);
    return (double)(machine_figure("voluntary_ctxt_switches") - before);
}

static double boot_at_scale(const char *services)
{
    struct text rc = {NULL, 0, 0};
    int count = (int)strtol(services, NULL, 10), i;

    for (i = 0; i < count; i++)
        text_printf(&rc,
                    "service s%d /sbin/watchprops\n disabled\non boot\n trigger e%d\n"
                    "on e%d\n setprop t.last %d\non property:t.p%d=1\n start s%d\n",
                    i, i, i, i, i, i);
    return boot_generated(&rc);
}

static double boot_with_files(const char *count)
{
    int i;

    machine_create(init_path, NULL);
    for (i = (int)strtol(count, NULL, 10); i > 0; i--)
        machine_write(formatted("/etc/init/%d.rc", i * 7919 % 100003), "on never\n start s\n");
    machine_write("/init.rc", "import /etc/init\non boot\n write /trace x\n");
    return boot_until(1);
}

/* Android 7.1 merges the actions that have the same triggers, and so has to look for them. */
static double boot_with_one_event(const char *actions)
{
    struct text rc = {NULL, 0, 0};
    int i;

    for (i = (int)strtol(actions, NULL, 10); i > 0; i--)
        text_printf(&rc, "on init && property:t.a=%d\n setprop t.b 1\n", i);
    machine.sandbox.cmdline = "androidboot.release=7.1";
    return boot_generated(&rc);
}

static double boot_with_build(const char *path)
{
    init_path = path;
    return boot_at_scale("5000");
}

static double time_to_give_up(const char *pattern)
{
    double began = now_ms();

    must(regex_match(pattern, repeated("a", PATH_BYTES_MAX - 1)) < 0 ? 0 : -1,
         "it did not give up");
    return now_ms() - began;
}

static double set_latency(const char *actions)
{
    struct text rc = {NULL, 0, 0};
    double began;
    int i;

    for (i = (int)strtol(actions, NULL, 10); i > 0; i--)
        text_printf(&rc, "on property:t.p%d=1\n setprop t.q 1\n", i);
    boot_generated(&rc);
    began = now_ms();
    for (i = 0; i < SETS; i++)
        set_v1("t.value", "1", 0);
    return (now_ms() - began) * 1000 / SETS;
}

static const struct measurement {
    const char *title, *unit;
    double (*measure)(const char *argument);
    const char *argument;
    int base; /* how many rows above the one it is a ratio to is */
} measurements[] = {
    {"Start 200 services: a loop of vfork", "ms", start_services, "floor", 0},
    {"  a loop that gives each a user and a socket", "ms", start_services, "floor-options", 1},
    {"  retroinit, each with a user and a socket", "ms", start_services, "retroinit-options", 2},
    {"Start 200 services: BusyBox init", "ms", start_services, "busybox", 0},
    {"  retroinit", "ms", start_services, "retroinit", 1},
    {"  runit", "ms", start_services, "runit", 2},
    {"  s6", "ms", start_services, "s6", 3},
    {"PID 1's memory, 200 services: retroinit", "KiB", memory_with_services, "retroinit", 0},
    {"  BusyBox init", "KiB", memory_with_services, "busybox", 1},
    {"PID 1's memory, a phone's files", "KiB", memory_with_a_phone, "0", 0},
    {"  and 200 more properties", "KiB", memory_with_a_phone, "200", 1},
    {"An acknowledged set: no property actions", "us", set_latency, "0", 0},
    {"  5,000 property actions", "us", set_latency, "5000", 1},
    {"Boot: 500 services, 1,500 actions", "ms", boot_at_scale, "500", 0},
    {"  5,000 services, 15,000 actions", "ms", boot_at_scale, "5000", 1},
    {"Boot, 5,000 services: the baseline", "ms", boot_with_build, BASELINE, 0},
    {"  retroinit", "ms", boot_with_build, "out/init", 1},
    {"Boot: 1,000 rc files", "ms", boot_with_files, "1000", 0},
    {"  10,000 rc files", "ms", boot_with_files, "10000", 1},
    {"Boot as 7.1: 2,000 actions on one event", "ms", boot_with_one_event, "2000", 0},
    {"  20,000 actions", "ms", boot_with_one_event, "20000", 1},
    {"Boot, 5,000 services: without the trace", "ms", boot_with_build, "out/untraced/init", 0},
    {"  built with it, and it is off", "ms", boot_with_build, "out/traceable/init", 1},
    {"A pattern that takes too many steps", "ms", time_to_give_up, "(((a*){99}){99}){99}", 0},
    {"Wake-ups when idle", "", wake_ups, "0", 0},
};

static void measure_apart(size_t row, int round)
{
    pid_t pid = (pid_t)must(fork(), "cannot fork");
    int status;

    if (pid == 0) {
        results->values[row][round] = measurements[row].measure(measurements[row].argument);
        machine_cut_power();
        exit(0);
    }
    if (waitpid(pid, &status, 0) < 0 || status)
        die(EXIT_PROBLEM, "cannot measure '%s'", measurements[row].title);
    sleep_ms(30); /* the kernel is still taking the namespaces down */
}

static int compare_values(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Each round's figure is divided by its peer's of the same round. */
static void print_ratio(const double *values, const double *peers)
{
    double ratios[ROUNDS];
    int round;

    for (round = 0; round < ROUNDS; round++)
        ratios[round] = values[round] / peers[round];
    qsort(ratios, ROUNDS, sizeof(*ratios), compare_values);
    printf("%5.2f (%.2f to %.2f)%s", ratios[ROUNDS / 2], ratios[SURE_RANK],
           ratios[ROUNDS - 1 - SURE_RANK],
           ratios[SURE_RANK] <= 1 && ratios[ROUNDS - 1 - SURE_RANK] >= 1 ? ", within the noise"
                                                                         : "");
}

/* A row goes with its peer. The baseline is there only after `make bench BASELINE=COMMIT`. */
static int is_wanted(size_t row, const char *word)
{
    const struct measurement *peer = &measurements[row - (size_t)measurements[row].base];

    return (!word || strstr(peer->title, word)) &&
           (!same(peer->argument, BASELINE) || access(BASELINE, X_OK) == 0);
}

/* With a word, only the measurements that have it in their titles. */
int main(int argc, char **argv)
{
    const char *word = argc > 1 ? argv[1] : NULL;
    size_t row;
    int round;

    results =
        mmap(NULL, sizeof(*results), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    must(results == MAP_FAILED ? -1 : 0, "no memory");
    for (round = 0; round < ROUNDS; round++)
        for (row = 0; row < COUNT_OF(measurements); row++)
            if (is_wanted(row, word))
                measure_apart(row, round);
    printf("%-44s %12s %20s %6s\n", formatted("%d rounds", ROUNDS), "median", "quartiles", "ratio");
    for (row = 0; row < COUNT_OF(measurements); row++) {
        double values[ROUNDS];

        if (!is_wanted(row, word))
            continue;
        memcpy(values, results->values[row], sizeof(values));
        qsort(values, ROUNDS, sizeof(*values), compare_values);
        printf("%-44s %8.1f %-3s %9.1f to %-8.1f", measurements[row].title, values[ROUNDS / 2],
               measurements[row].unit, values[ROUNDS / 4], values[3 * ROUNDS / 4]);
        if (measurements[row].base)
            print_ratio(results->values[row],
                        results->values[row - (size_t)measurements[row].base]);
        putchar('\n');
    }
    return 0;
}
