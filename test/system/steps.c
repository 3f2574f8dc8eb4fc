/* The steps that a case may have. test/cases/README lists them. */
#include "system/steps.h"
#include "lib/text/decode.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/invariants.h"
#include "system/machine.h"

#define WORDS_MAX 64

static size_t trace_seen;
static msec_t marked;
static int has_halted;

/* As a shell would, with single and double quotes and comments. */
static void split_words(const char *line, const char **words)
{
    int count = 0;

    while (*(line += strspn(line, " ")) && *line != '#' && count < WORDS_MAX - 4) {
        char *word = allocate(strlen(line) + 1), quote = 0;

        for (words[count++] = word; *line && (quote || *line != ' '); line++) {
            if (quote ? *line == quote : *line == '"' || *line == '\'')
                quote = (char)(quote ? 0 : *line);
            else
                *word++ = *line;
        }
    }
    while (count < WORDS_MAX)
        words[count++] = NULL;
}

static long number(const char *word)
{
    return word ? strtol(word, NULL, 0) : 0;
}

static int milliseconds(const char *seconds)
{
    return (int)(strtod(seconds, NULL) * 1000);
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *arranged(const char **words, int sorted)
{
    const char *text = "";
    size_t count = 0;

    while (words[count])
        count++;
    if (sorted)
        qsort(words, count, sizeof(*words), compare_words);
    while (*words)
        text = formatted("%s%s ", text, *words++);
    return text;
}

static int trace_is(const char **wanted, int sorted)
{
    const char *words[WORDS_MAX] = {NULL};
    char *rest = formatted("%s", machine.trace.bytes + trace_seen);
    int count = 0;

    while (count < WORDS_MAX - 1 && (words[count] = strtok_r(count ? NULL : rest, " \t\n", &rest)))
        count++;
    return same(arranged(words, sorted), arranged(wanted, sorted));
}

static int step_trace(const char **words)
{
    int sorted = same(words[0], "trace-any");

    AWAIT(trace_is(words + 1, sorted));
    sleep_ms(words[1] ? 150 : 600); /* for any word too many */
    machine_is_alive();
    if (!trace_is(words + 1, sorted))
        return 0;
    trace_seen = machine.trace.length;
    return 1;
}

static int step_set(const char **words)
{
    set_v1(words[1], words[2], (uid_t)number(words[3]));
    return 1;
}

/* As the oldest libcs do it. */
static int step_fire(const char **words)
{
    char message[V1_BYTES];
    int fd = connect_as((uid_t)number(words[3]));

    fill_v1(message, words[1], words[2]);
    return write_all(fd, message, sizeof(message)) == 0 && close(fd) == 0;
}

/* Whether it is taken or refused. */
static int step_reload(const char **words)
{
    const uint32_t request[] = {0x524902, 0, 0};
    uint32_t reply;
    int fd = connect_as(0);

    (void)words;
    return write_all(fd, request, sizeof(request)) == 0 && read(fd, &reply, 4) == 4 &&
           close(fd) == 0;
}

/* An onrestart that was under way at the last reload keeps its old text until the next. */
static int step_flat(const char **words)
{
    if (is_flat(words))
        return 1;
    step_reload(words);
    return 0;
}

static int step_set_slowly(const char **words)
{
    char message[V1_BYTES];
    int fd = connect_as(0), start;

    fill_v1(message, words[1], words[2]);
    for (start = 0; start < V1_BYTES; start += 16) {
        must(write_all(fd, message + start, 16), "cannot send");
        sleep_ms(20);
    }
    return read(fd, message, 1) == 0;
}

static int step_set2(const char **words)
{
    return set_v2(words[1], words[2], (uid_t)number(words[4])) == number(words[3]);
}

static int step_send(const char **words)
{
    const char *hex = words[1];
    uint32_t reply = 0;
    int fd = connect_as(0);

    for (; *hex; hex += 2) {
        char byte = (char)strtol(formatted("%.*s", 2, hex), NULL, 16);

        write_all(fd, &byte, 1);
    }
    if (words[2] && (shutdown(fd, SHUT_WR) < 0 || read(fd, &reply, 4) != 4))
        return 0;
    return close(fd) == 0 && reply == number(words[2]);
}

static int step_stall(const char **words)
{
    long count = number(words[1]);

    while (count--)
        connect_as((uid_t)number(words[2]));
    return 1;
}

static int step_put(const char **words)
{
    char *text = formatted("%s", words[2] ? words[2] : ""), *at;

    for (at = text; (at = strstr(at, "\\n")); *at = '\n')
        memmove(at, at + 1, strlen(at));
    machine_write(words[1], text);
    return 1;
}

static int step_run(const char **words)
{
    const char *output = machine_run(words[1], (uid_t)number(words[4]));

    return text_matches(output, words[3], 1) && shell_status == number(words[2]);
}

static int step_sleep(const char **words)
{
    sleep_ms(milliseconds(words[1]));
    return 1;
}

static int step_mark(const char **words)
{
    (void)words;
    marked = clock_now();
    return 1;
}

static int step_elapsed(const char **words)
{
    msec_t elapsed = clock_now() - marked;

    printf("%d ms elapsed\n", (int)elapsed);
    return elapsed >= milliseconds(words[1]) && elapsed <= milliseconds(words[2]);
}

static int step_asleep(const char **words)
{
    long before;

    (void)words;
    sleep_ms(500);
    before = machine_figure("voluntary_ctxt_switches");
    sleep_ms(1500);
    return machine_figure("voluntary_ctxt_switches") == before &&
           strstr(read_text(formatted("/proc/%d/status", machine.pid)), "(sleeping)");
}

static int step_signal(const char **words)
{
    int signal_number = 1;

    while (signal_number < SIGSYS && !same(sigabbrev_np(signal_number), words[1]))
        signal_number++;
    return kill(machine.pid, signal_number) == 0;
}

static int step_halts(const char **words)
{
    AWAIT(0);
    AWAIT(0);
    has_halted = 1;
    return machine.has_ended &&
           machine.status == (same(words[1], "reboot") ? SANDBOX_REBOOTED : SANDBOX_POWERED_OFF);
}

static int step_power_cycle(const char **words)
{
    (void)words;
    machine_cut_power();
    machine_boot();
    has_halted = 0;
    return 1;
}

static int has_prop(const char **words)
{
    return property_equals(words[1], words[2]);
}

static int has_no_prop(const char **words)
{
    return !get_property(words[1]);
}

static int has_layout(const char **words)
{
    return same(area_layout(), words[1]);
}

static int has_file(const char **words)
{
    const char *text = read_text(machine_path(words[1])), *wanted = words[2];

    for (; text && *wanted; wanted++)
        if (*text++ != (after_prefix(wanted, "\\n") ? wanted++, '\n' : *wanted))
            return 0;
    return text && !*text;
}

static int has_no_file(const char **words)
{
    struct stat info;

    return lstat(machine_path(words[1]), &info) < 0;
}

static int has_link(const char **words)
{
    char target[PATH_BYTES_MAX] = "";

    return readlink(machine_path(words[1]), target, sizeof(target) - 1) > 0 &&
           same(target, words[2]);
}

static int has_stat(const char **words)
{
    struct stat info;

    return lstat(machine_path(words[1]), &info) == 0 &&
           same(formatted("%04o %u %u ", info.st_mode & 07777, info.st_uid, info.st_gid),
                arranged(words + 2, 0));
}

static int has_log(const char **words)
{
    return words[2] ? logged(words[1]) == number(words[2]) : logged(words[1]) > 0;
}

static int has_console(const char **words)
{
    return strstr(machine.console.bytes, words[1]) != NULL;
}

static int has_children(const char **words)
{
    return machine_children() == number(words[1]);
}

static const struct step {
    const char *name;
    int (*run)(const char **words);
    int is_patient;
} steps[] = {
    {"trace", step_trace, 0},    {"trace-any", step_trace, 0},
    {"set", step_set, 0},        {"set-slowly", step_set_slowly, 0},
    {"set2", step_set2, 0},      {"send", step_send, 0},
    {"stall", step_stall, 0},    {"put", step_put, 0},
    {"run", step_run, 0},        {"sleep", step_sleep, 0},
    {"mark", step_mark, 0},      {"elapsed", step_elapsed, 0},
    {"asleep", step_asleep, 0},  {"signal", step_signal, 0},
    {"halts", step_halts, 0},    {"power-cycle", step_power_cycle, 0},
    {"prop", has_prop, 1},       {"no-prop", has_no_prop, 0},
    {"layout", has_layout, 1},   {"file", has_file, 1},
    {"no-file", has_no_file, 1}, {"link", has_link, 1},
    {"stat", has_stat, 1},       {"log", has_log, 1},
    {"console", has_console, 1}, {"children", has_children, 1},
    {"fire", step_fire, 0},      {"reload", step_reload, 0},
    {"crash", step_crash, 0},    {"measure", step_measure, 0},
    {"owned", all_is_owned, 1},  {"paced", is_paced, 0},
    {"saved", all_is_saved, 1},  {"flat", step_flat, 1},
};

static int run_step(const char **words)
{
    const struct step *step = steps;

    while (step < steps + COUNT_OF(steps) && !same(step->name, words[0]))
        step++;
    if (step == steps + COUNT_OF(steps))
        return 0;
    invariants_note(words);
    if (!step->is_patient)
        return step->run(words);
    AWAIT(step->run(words));
    return machine.has_held;
}

void run_steps(char *lines)
{
    const char *words[WORDS_MAX], *line;
    int count = 0;

    marked = clock_now();
    while ((line = text_cut(&lines, '\n'))) {
        split_words(line, words);
        if (words[0] && !run_step(words))
            machine_fail("step", count + 1, line);
        count += words[0] != NULL;
    }
    if (!has_halted && !machine_is_alive())
        machine_fail("step", count, "init must be alive at the end");
    CU_ASSERT(count > 0);
}
