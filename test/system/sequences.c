/* Random sequences of requests, crashes, edits and reloads, played against the real init.
 *
 * A sequence is written as a case, and run like one. One that fails loses steps for as long as it
 * goes on failing, and what is left is printed, ready for test/cases. */
#include "support/harness.h"
#include "system/machine.h"
#include "system/steps.h"
#include "system/suites.h"

#define SERVICES 4
#define MOVES 45
#define QUICK_SEQUENCES 16
#define PLAYERS 4
#define SHRINK_TRIES_MAX 60

static const char fixed_files[] = "-- needs actor\n"
                                  "-- needs ids\n"
                                  "-- /data/property/persist.first 0600\n"
                                  "-- /etc/init/empty.rc\n"
                                  "-- /init.rc\n"
                                  "import /etc/init\n"
                                  "on init\n    load_persist_props\n"
                                  "on property:ro.property_service.version=2\n    setprop t.up 1\n"
                                  "on property:t.hold=1\n    wait_for_prop t.hold 0\n"
                                  "on property:t.start=class\n    class_start main\n"
                                  "on property:t.stop=class\n    class_stop main\n"
                                  "on property:t.reset=class\n    class_reset main\n"
                                  "on property:t.load=1\n    load_persist_props\n"
                                  "on property:t.idle=*\n    setprop t.was_idle ${t.idle}\n";

struct sequence {
    unsigned seed;
    const char *cmdline;
    const char *moves[MOVES]; /* NULL once it has been dropped */
    int shutdown_after;       /* so many moves of the third round */
    int is_unpaced[SERVICES]; /* the onrestart lines of others may start it at once */
};

static int one_in(unsigned count)
{
    return random_below(count) == 0;
}

static const char *random_onrestart(void)
{
    unsigned other = random_below(SERVICES);

    if (one_in(4))
        return formatted(" onrestart stop s%u\\n onrestart start s%u\\n", other, other);
    if (one_in(2))
        return formatted(" onrestart %s s%u\\n", random_word("start\0restart\0"), other);
    return formatted(" onrestart %s\\n",
                     random_word("setprop persist.crashed 1\0exec /bin/true\0wait /nothing 0.05\0"
                                 "class_start main\0copy /init.rc /out/copy\0"));
}

/* What a oneshot leaves behind may stay, so it gets no second process. */
static const char *random_service(struct sequence *sequence, unsigned number)
{
    struct text text = {NULL, 0, 0};
    int is_oneshot = one_in(5), is_daemon = one_in(3);

    text_printf(&text, "service s%u /bin/actor s%u -%s%s%s\\n restart_period 0.1\\n", number,
                number, is_daemon ? random_word("d\0dn\0dnl\0dl\0df\0dnf\0") : "",
                is_oneshot ? "" : random_word(is_daemon ? "-\0w\0" : "-\0w\0s\0sw\0"),
                random_word("-\0-\0t\0t\0i\0x\0q\0"));
    if (is_daemon)
        text_printf(&text, " pidfile /out/s%u.%s\\n", number, one_in(8) ? "typo" : "pid");
    text_printf(&text, "%s%s%s", is_oneshot ? " oneshot\\n" : "",
                random_word("\\n\0 stop_timeout 0.2\\n\0 stop_timeout 0.1\\n\0 gentle_kill\\n\0"),
                random_word(" class main\\n\0 class main\\n disabled\\n\0 class other\\n\0"));
    if (one_in(2))
        text_printf(&text, " socket s%u-%u stream 0600\\n", number, random_below(3));
    while (one_in(2))
        text_printf(&text, "%s", random_onrestart());
    sequence->is_unpaced[number] |= is_oneshot;
    return text.bytes;
}

static const char *random_edit(struct sequence *sequence, unsigned number)
{
    int overrides = one_in(4);
    const char *text = one_in(6) ? "" : random_service(sequence, number);

    return formatted("put /etc/init/%c%u.rc '%s%s%s'\n%s", overrides ? 'z' : 's', number, text,
                     overrides && *text ? " override\\n" : "", one_in(30) ? " wrong\\n" : "",
                     one_in(5) ? "" : "reload\n");
}

static const char *random_move(struct sequence *sequence, int position)
{
    unsigned number = random_below(SERVICES), kind = random_below(20);
    const char *verb = random_word("set\0fire\0");

    if (position < SERVICES)
        return random_edit(sequence, (unsigned)position);
    if (kind < 3)
        return random_edit(sequence, number);
    if (kind < 9)
        return formatted("%s ctl.%s s%u\n", verb, random_word("start\0start\0stop\0restart\0"),
                         number);
    if (kind < 11)
        return formatted("crash s%u\n", number);
    if (kind < 14)
        return formatted("%s persist.sys.v%u %d %s\n", verb, number, position,
                         random_word("0\0"
                                     "1000\0"));
    if (kind < 17)
        return formatted("%s %s\n", verb,
                         random_word("t.hold 1\0t.hold 0\0t.start class\0t.start class\0"
                                     "t.stop class\0t.reset class\0t.load 1\0"));
    return random_word("sleep 0.02\n\0sleep 0.06\n\0sleep 0.15\n\0owned\n\0reload\n\0");
}

static void make_sequence(struct sequence *sequence, unsigned seed)
{
    int i;

    memset(sequence, 0, sizeof(*sequence));
    seed_random(sequence->seed = seed);
    sequence->cmdline =
        random_word("quiet\0quiet\0androidboot.release=4.4\0androidboot.release=7.1\0");
    for (i = 0; i < MOVES; i++)
        sequence->moves[i] = random_move(sequence, i);
    sequence->shutdown_after = SERVICES + (int)random_below(MOVES - SERVICES);
}

static void add_moves(struct text *text, const struct sequence *sequence, int count)
{
    int i;

    for (i = 0; i < count; i++)
        text_printf(text, "%s", sequence->moves[i] ? sequence->moves[i] : "");
}

/* With no service defined and the queue run dry, nothing at all may be left. */
static void add_round(struct text *text, const struct sequence *sequence, int round)
{
    int i;

    add_moves(text, sequence, MOVES);
    text_printf(text,
                "owned\nrun 'for f in /etc/init/*; do : > $f; done; echo done' 0 done\nreload\n");
    text_printf(text, "set t.hold 0\nset t.idle %d\nprop t.was_idle %d\nchildren 0\nowned\nsaved\n",
                round, round);
    for (i = 0; i < SERVICES; i++)
        text_printf(text, "paced s%d %g\n", i, sequence->is_unpaced[i] ? 0.1 / SERVICES : 0.1);
    text_printf(text, "sleep 0.1\nreload\n");
}

/* The first round takes the memory that any names need. The second must take none. */
static char *written_as_a_case(const struct sequence *sequence)
{
    struct text text = {NULL, 0, 0};

    text_printf(&text, "# Sequence %u.\n-- cmdline\n%s\n%s-- steps\n", sequence->seed,
                sequence->cmdline, fixed_files);
    text_printf(&text, "prop t.up 1\nset persist.sys.v0 first\n");
    add_round(&text, sequence, 1);
    text_printf(&text, "measure\n");
    add_round(&text, sequence, 2);
    text_printf(&text, "flat\n");
    add_moves(&text, sequence, sequence->shutdown_after);
    text_printf(&text, "fire sys.powerctl reboot\nhalts reboot\nsaved\ntrace\n"
                       "log 'fatal signal|cannot signal|not saved' 0\n");
    return text.bytes;
}

/* Returns the status of a process that has run it, since a sandbox cannot be left. */
static int play(const struct sequence *sequence, int is_quiet)
{
    int status;
    pid_t pid = (pid_t)must(fork(), "cannot fork");

    if (pid == 0) {
        if (is_quiet)
            must(dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO), "cannot redirect");
        run_case_text(written_as_a_case(sequence), "out/init");
        exit(0);
    }
    must(waitpid(pid, &status, 0), "cannot wait");
    return status;
}

static void shrink(struct sequence *sequence)
{
    int tries = SHRINK_TRIES_MAX, width, at, i;

    for (width = MOVES / 3; width; width /= 2) {
        for (at = 0; at < MOVES && tries; at += width) {
            struct sequence shorter = *sequence;
            int dropped = 0;

            for (i = at; i < at + width && i < MOVES; shorter.moves[i++] = NULL)
                dropped += shorter.moves[i] != NULL;
            if (dropped && tries-- && play(&shorter, 1))
                *sequence = shorter;
        }
    }
}

/* SEQUENCE_SECONDS has it go on for that long, and shrink what fails. */
static void play_sequences(void)
{
    const char *seconds = getenv("SEQUENCE_SECONDS");
    msec_t end = seconds ? clock_now() + 1000 * strtol(seconds, NULL, 10) : 0;
    unsigned seed = (unsigned)strtol(test_data, NULL, 10), count = 0;
    struct sequence sequence;
    int status;

    alarm(0); /* each step has its own patience */
    for (; seconds ? clock_now() < end : seed <= QUICK_SEQUENCES; seed += PLAYERS, count++) {
        make_sequence(&sequence, seed);
        status = play(&sequence, 0);
        if (was_skipped(status))
            skip_test("");
        if (status && seconds)
            shrink(&sequence);
        if (status)
            fail_test("%s", written_as_a_case(&sequence));
    }
    printf("%u sequences", count);
    CU_ASSERT(count > 0);
}

void add_sequence_tests(void)
{
    int player;

    for (player = 1; player <= PLAYERS; player++)
        add_test_with("sequences", formatted("player %d", player), play_sequences,
                      formatted("%d", player));
}
