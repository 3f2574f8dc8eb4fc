/* From BusyBox's mdev.conf to a ueventd.rc. A line is
 *
 *     [-]expression user:group mode [=place | >place | !] [@command | $command | *command]
 *
 * mdev takes the first line that matches, and goes on only after one that starts with '-'. ueventd
 * takes the last, so the rules come out in reverse. */
#include "initrc/convert/convert.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

static struct {
    const char *rules,
        *overruled; /* the latter are of lines with a '-', which any later one beats */
    const char *helpers, *left_out;
    struct strings taken; /* the patterns at which mdev has stopped so far */
    int loads_modules;
} rc = {"", "", "", "", {NULL, 0}, 0};

/* A rule's path, in a column of its own. */
static const char *path_of(const char *pattern)
{
    const char *path = words_spelt(source_words(formatted("/dev/%s", pattern)), IN_A_RULE) + 1;

    while (strlen(path) < 24) /* so that the columns line up */
        path = formatted("%s ", path);
    return path;
}

static void note(const struct source_line *line, const char *what, const char *reason)
{
    rc.left_out = formatted("%s%s", rc.left_out, source_report(line, "%s: %s", what, reason));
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

/* mdev's commands run in /dev, and find the node's name in MDEV. */
static void add_helper(const char *pattern, const char *command)
{
    const char *earlier = "";
    const char *script = formatted("export MDEV=$DEVNAME; cd /dev; %s", command + 1);
    const char *path = words_spelt(source_words(formatted("/dev/%s", pattern)), IN_A_RULE);
    size_t i;

    for (i = 0; i < rc.taken.count; i++)
        if (may_overlap(rc.taken.items[i], pattern) && is_name(rc.taken.items[i], "/_-.+:,*?[]^"))
            earlier = formatted("%s%s%s", earlier, *earlier ? "|" : "", rc.taken.items[i]);
    if (*earlier)
        script = formatted("case $DEVNAME in %s) exit 0; esac; %s", earlier, script);
    if (*command == '@')
        script = formatted("[ $ACTION = add ] || exit 0; %s", script);
    if (*command == '$')
        script = formatted("[ $ACTION = remove ] || exit 0; %s", script);
    rc.helpers = formatted("%srun%s%s\n", rc.helpers, path,
                           words_spelt(words_for_shell(script, 0), IN_A_RULE));
}

/* Old files move a node to the directory that the kernel has since come to name itself. */
static void use_place(const struct source_line *line, const char *place, struct strings *patterns)
{
    static const char *const kernels[] = {"input/", "snd/", "net/", "dri/", "mapper/", NULL};
    size_t i;

    if (*place == '=' && is_one_of(place + 1, kernels))
        for (i = 0; i < patterns->count; i++) {
            if (!strchr(patterns->items[i], '/'))
                patterns->items[i] = formatted("%s%s", place + 1, patterns->items[i]);
        }
    else if (*place)
        note(line, "changed",
             formatted("'%s' is not supported, so the node has the kernel's name", place));
}

static void add_rules(const struct strings *patterns, const char *access, const char *command,
                      int goes_on)
{
    const char *lines = "";
    size_t i;

    for (i = 0; i < patterns->count; i++) {
        const char *pattern = patterns->items[i];

        if (!*pattern || strings_have(&rc.taken, pattern))
            continue;
        lines = formatted("%s%s%s\n", lines, path_of(pattern), access);
        if (*command)
            add_helper(pattern, command);
        if (!goes_on)
            strings_add(&rc.taken, pattern);
    }
    if (goes_on)
        rc.overruled = formatted("%s%s", rc.overruled, lines);
    else
        rc.rules = formatted("%s%s", lines, rc.rules);
}

static void use_variable(const struct source_line *line, const char *expression,
                         const char *command)
{
    if (!same(expression, "$MODALIAS=.*") || !strstr(command, "modprobe"))
        note(line, "left out", "a rule matches a node's name, and no number or variable");
    else if (!file_exists("/lib/modules"))
        note(line, "left out",
             "there is no /lib/modules. Once there is, add 'modalias_handling enabled'");
    else
        rc.loads_modules = 1;
}

static void read_line(struct source_line *line)
{
    struct strings patterns;
    int goes_on = *line->text == '-';
    int mode;
    char *rest = line->text + goes_on;
    char *expression = text_cut_word(&rest);
    char *group = text_cut_word(&rest);
    const char *user = text_cut(&group, ':');
    const char *octal = text_cut_word(&rest);
    const char *obstacle;
    const char *place = "";

    if (*rest && strchr("=>!", *rest))
        place = text_cut_word(&rest);
    if (!*octal || !is_name(user, "._-") || (group && !is_name(group, "._-")) ||
        (*rest && !strchr("@$*", *rest))) {
        note(line, "left out",
             "expected <expression> <user>:<group> <mode> [<place>] [@<command>]");
        return;
    }
    mode = parse_mode(octal);
    if (mode < 0) {
        note(line, "left out", formatted("%s", fail_reason()));
        return;
    }
    if (*expression == '@' || strchr(expression, '=')) {
        use_variable(line, expression, rest);
        return;
    }
    obstacle = patterns_of_expression(expression, &patterns);
    if (obstacle) {
        note(line, "left out", obstacle);
        return;
    }
    use_place(line, place, &patterns);
    /* ueventd gives a node that was there already its mode too. */
    if (same(rest, formatted("@chmod %s $MDEV", octal)))
        *rest = '\0';
    add_rules(&patterns, formatted(" %04o %s %s", mode, user, group ? group : user), rest, goes_on);
}

const char *mdev_convert(void)
{
    static const char *const open_to_all[] = {"null",    "zero", "full", "random",
                                              "urandom", "tty",  "ptmx"};
    const char *text =
        "# Who may use each device. These are the kernel's modes; any other node is root's alone.\n";
    size_t i;

    if (source_for_each_line("/etc/mdev.conf", read_line))
        return formatted(
            "# Who may use each device. initrc convert wrote this from /etc/mdev.conf.\n%s"
            "\n# The last line that matches wins.\n%s 0660 root root\n%s%s%s%s%s",
            rc.left_out, path_of("*"), rc.overruled, rc.rules,
            *rc.helpers ? "\n# What runs when a node comes or goes.\n" : "", rc.helpers,
            rc.loads_modules ? "\n# Load each device's driver.\nmodalias_handling enabled\n" : "");
    for (i = 0; i < COUNT_OF(open_to_all); i++)
        text = formatted("%s%s 0666 root root\n", text, path_of(open_to_all[i]));
    return formatted("%s%s 0644 root root\n", text, path_of("kmsg"));
}
