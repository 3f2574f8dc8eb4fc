/* From BusyBox's mdev.conf to a ueventd.rc. A line is
 *
 *     [-]expression user:group mode [=place | >place | !] [@command | $command | *command]
 *
 * mdev takes the first line that matches, and goes on only after one that starts with '-'. ueventd
 * takes the last, so the rules come out in reverse.
 *
 * If the root starts mdev, ueventd takes over only if every line carries exactly and none has a
 * command. If nothing starts it, the file is translated as well as it can be. */
#include "boot/ids.h"
#include "initrc/convert/convert.h"
#include "initrc/image/bytes.h"
#include "initrc/model/mdev_use.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#include <search.h>
#include <stdio.h>

#define GUARDS_MAX 32

static struct {
    struct strings rules;   /* the lines for each of mdev's, in its order */
    struct bytes overruled; /* those of lines with a '-', which any later one beats */
    struct bytes helpers, comments;
    struct strings taken; /* the patterns at which mdev has stopped so far */
    void *taken_index;
    int loads_modules;
} rc;

static const char *starter; /* the file that starts mdev, or NULL */
static int mdev_keeps_the_job;

/* A rule's path, in a column of its own. */
static const char *path_of(const char *pattern)
{
    const char *path = words_spelt(source_words(formatted("/dev/%s", pattern)), IN_A_RULE) + 1;

    while (strlen(path) < 24) /* so that the columns line up */
        path = formatted("%s ", path);
    return path;
}

/* The line cannot be carried over exactly. `outcome` is what becomes of it if nothing starts mdev.
 */
static void note(const struct source_line *line, const char *outcome, const char *reason)
{
    if (!starter)
        bytes_add_text(&rc.comments, source_report(line, "%s: %s", outcome, reason));
    else if (!mdev_keeps_the_job)
        source_report(line, "%s starts mdev, which keeps the whole job, because of this line: %s",
                      starter, reason);
    mdev_keeps_the_job = starter != NULL;
}

/* Going by what comes before their first wildcards, so the answer errs towards yes. */
static int may_overlap(const char *one, const char *other)
{
    while (*one && *one == *other && !strchr("*?[", *one)) {
        one++;
        other++;
    }
    return *one == *other || (*one && strchr("*?[", *one)) || (*other && strchr("*?[", *other));
}

/* mdev's commands run in /dev, and find the device's name in MDEV. */
static void add_helper(const struct source_line *line, const char *pattern, const char *command)
{
    const char *earlier = "";
    const char *script = formatted("export MDEV=$DEVNAME; cd /dev; %s", command + 1);
    const char *devices = words_spelt(source_words(formatted("*/%s", pattern)), IN_A_RULE);
    size_t guards = 0;
    size_t i;

    for (i = 0; i < rc.taken.count && guards <= GUARDS_MAX; i++) {
        if (may_overlap(rc.taken.items[i], pattern) && is_name(rc.taken.items[i], "/_-.+:,*?[]^")) {
            earlier = formatted("%s%s%s", earlier, *earlier ? "|" : "", rc.taken.items[i]);
            guards++;
        }
    }
    if (guards > GUARDS_MAX) {
        note(line, "changed",
             "its command is left out, as too many earlier lines would have to be excluded");
        return;
    }
    if (*earlier)
        script = formatted("case $DEVNAME in %s) exit 0; esac; %s", earlier, script);
    if (*command == '@')
        script = formatted("[ $ACTION = add ] || exit 0; %s", script);
    if (*command == '$')
        script = formatted("[ $ACTION = remove ] || exit 0; %s", script);
    bytes_add_text(&rc.helpers, formatted("run%s%s\n", devices,
                                          words_spelt(words_for_shell(script, 0), IN_A_RULE)));
}

/* Old files move a node to the directory that the kernel has since come to name itself. */
static void use_place(const struct source_line *line, const char *place, struct strings *patterns)
{
    static const char *const kernels[] = {"input/", "snd/", "net/", "dri/", "mapper/", NULL};
    size_t i;

    if (*place && starter)
        note(line, "changed", formatted("'%s' is not supported", place));
    else if (*place == '=' && is_one_of(place + 1, kernels))
        for (i = 0; i < patterns->count; i++) {
            if (!strchr(patterns->items[i], '/'))
                patterns->items[i] = formatted("%s%s", place + 1, patterns->items[i]);
        }
    else if (*place)
        note(line, "changed",
             formatted("'%s' is not supported, so the node has the kernel's name", place));
}

static void add_rules(const struct source_line *line, const struct strings *patterns,
                      const char *access, const char *command, int goes_on)
{
    const char *lines = "";
    size_t i;

    for (i = 0; i < patterns->count; i++) {
        const char *pattern = patterns->items[i];

        if (!*pattern || tfind(pattern, &rc.taken_index, compare_texts))
            continue;
        lines = formatted("%s%s%s\n", lines, path_of(pattern), access);
        if (*command)
            add_helper(line, pattern, command);
        if (!goes_on) {
            strings_add(&rc.taken, pattern);
            find_or_add(&rc.taken_index, pattern, compare_texts);
        }
    }
    if (goes_on)
        bytes_add_text(&rc.overruled, lines);
    else
        strings_add(&rc.rules, lines);
}

static void use_variable(const struct source_line *line, const char *expression,
                         const char *command)
{
    static const char *const plain[] = {"@modprobe $MODALIAS", "@modprobe \"$MODALIAS\"",
                                        "@modprobe -b \"$MODALIAS\"", "@modprobe -q \"$MODALIAS\"",
                                        NULL};
    const char *settings = "/etc/modprobe.d";

    if (!file_exists(settings))
        settings = "/etc/modprobe.conf";
    if (!same(expression, "$MODALIAS=.*") || !strstr(command, "modprobe"))
        note(line, "left out",
             "a rule matches a device's name, and no number or variable, so this never applies");
    else if (file_exists(settings))
        note(line, "left out",
             formatted("init does not read %s, so it loads no driver by itself", settings));
    else if (!file_exists("/lib/modules"))
        note(line, "left out",
             "there is no /lib/modules. Once there is, add 'modalias_handling enabled'");
    else if (starter && !is_one_of(command, plain))
        note(line, "changed", "it does more than a plain modprobe");
    else
        rc.loads_modules = 1;
}

/* Patterns that mdev and ueventd would apply to different devices, or with different owners. */
static void note_differences(const struct source_line *line, const char *expression,
                             const struct translation *translation)
{
    if (translation->difference)
        note(line, "changed", translation->difference);
    else if (starter && strchr(expression, '/'))
        note(line, "changed", "mdev matches a name with a slash against the subsystem too");
}

static void use_rule(const struct source_line *line, char *rest, const char *expression,
                     const char *access)
{
    const int goes_on = *line->written == '-';
    struct translation translation = patterns_of_expression(expression);
    const char *place = "";

    if (*rest && strchr("=>!", *rest))
        place = text_cut_word(&rest);
    if (*rest && !strchr("@$*", *rest)) {
        note(line, "left out", "a command must start with @, $ or *, so no rule is made");
        return;
    }
    if (*expression == '@' || strchr(expression, '=')) {
        use_variable(line, expression, rest);
        return;
    }
    if (translation.obstacle) {
        note(line, "left out", formatted("%s, so no rule is made", translation.obstacle));
        return;
    }
    note_differences(line, expression, &translation);
    if (goes_on)
        note(line, "changed",
             "after a '-' line that no later one overrules, mdev gives the node 0660 root:root");
    if (*rest && starter)
        note(line, "changed", "it has a command");
    use_place(line, place, &translation.patterns);
    add_rules(line, &translation.patterns, access, rest, goes_on);
}

static int is_known(const char *user, const char *group)
{
    uid_t uid;
    gid_t gid;

    return decode_uid(user, &uid) >= 0 && decode_gid(group, &gid) >= 0;
}

static void read_line(struct source_line *line)
{
    char *rest = line->text;
    const char *expression, *user, *octal;
    char *group;
    int mode;

    if (!rest) {
        note(line, "left out", "it is too long, so no rule is made");
        return;
    }
    if (*rest == '-')
        rest++;
    expression = text_cut_word(&rest);
    group = text_cut_word(&rest);
    user = text_cut(&group, ':');
    octal = text_cut_word(&rest);
    mode = parse_mode(octal);
    if (!group)
        group = formatted("%s", user);
    if (mode < 0 || !is_name(user, "._-") || !is_name(group, "._-")) {
        note(
            line, "left out",
            "it is not <expression> <user>:<group> <mode> [<place>] [@<command>], so no rule is made");
        return;
    }
    if (starter && !is_known(user, group))
        note(line, "changed", formatted("%s", fail_reason()));
    /* ueventd gives a node that was there already its mode too. */
    if (same(rest, formatted("@chmod %s $MDEV", octal)))
        *rest = '\0';
    use_rule(line, rest, expression, formatted(" %04o %s %s", mode, user, group));
}

/* mdev gives every node 0660. Where it has never run, nodes have had the kernel's modes. */
static void add_defaults(struct bytes *text)
{
    static const char *const open_to_all[] = {"null",    "zero", "full", "random",
                                              "urandom", "tty",  "ptmx"};
    size_t i;

    if (starter) {
        bytes_add_text(text, formatted("%s 0660 root root\n", path_of("*")));
        return;
    }
    for (i = 0; i < COUNT_OF(open_to_all); i++)
        bytes_add_text(text, formatted("%s 0666 root root\n", path_of(open_to_all[i])));
}

static const char *text_of_rules(void)
{
    struct bytes text = {NULL, 0, 0};
    size_t i;

    bytes_add_text(&text, "# Who may use each device. " MDEV_CONVERTED_MARK "\n");
    bytes_add(&text, rc.comments.at, rc.comments.length);
    bytes_add_text(
        &text,
        "\n# The last line that matches wins. A node that none matches keeps the kernel's mode.\n");
    add_defaults(&text);
    bytes_add(&text, rc.overruled.at, rc.overruled.length);
    for (i = rc.rules.count; i > 0; i--)
        bytes_add_text(&text, rc.rules.items[i - 1]);
    if (rc.helpers.length)
        bytes_add_text(&text, "\n# What runs when a device comes, changes or goes.\n");
    bytes_add(&text, rc.helpers.at, rc.helpers.length);
    if (rc.loads_modules)
        bytes_add_text(&text, "\n# Load each device's driver.\nmodalias_handling enabled\n");
    bytes_fill(&text, 0, 1);
    return (const char *)text.at;
}

const char *mdev_convert(void)
{
    if (options.keep_mdev)
        return NULL;
    starter = mdev_starter();
    if (!source_for_each_line(MDEV_CONF_PATH, COMMENTS_AT_THE_START, read_line) ||
        mdev_keeps_the_job)
        return NULL;
    if (starter)
        fprintf(stderr,
                "initrc: every line of " MDEV_CONF_PATH
                " carries over exactly, so %s need no longer start mdev\n",
                escaped(starter));
    else
        fprintf(stderr, "initrc: nothing starts mdev, so " MDEV_CONF_PATH
                        " had no effect. From now on it has; --keep-mdev leaves it alone\n");
    fprintf(
        stderr,
        "initrc: ueventd needs /proc and /sys from the start, so 'mount -a' will pass over them and their options\n");
    return text_of_rules();
}
