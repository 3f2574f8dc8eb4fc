/* Reading an inittab as BusyBox's init does, and recognising one that is for another init. */
#include "features/common/common.h"

#include "initrc/convert/convert.h"
#include "initrc/image/bytes.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include <stdio.h>

static struct listnode *entries;
static struct bytes comments;
static int init_is_busybox;

/* Lines with the same terminal and command count as one. */
struct known {
    const char *key;
    struct inittab_entry *latest;
};

static void *known_lines;

static int compare_known(const void *a, const void *b)
{
    return strcmp(((const struct known *)a)->key, ((const struct known *)b)->key);
}

static NEVER_RETURNS void refuse(const struct source_line *line, const char *init, const char *sign)
{
    source_report(line, "%s", sign);
    die(EXIT_PROBLEM,
        "this inittab is for %s, and only BusyBox's can be converted. Nothing is written", init);
}

static int is_a_terminal(const char *name)
{
    static const char *const patterns[] = {"",      "tty*", "console", "null",  "hv[cs]*",   "xvc*",
                                           "pts/*", "vc/*", "tts/*",   "usb/*", "sclp_line*"};
    size_t i;

    for (i = 0; i < COUNT_OF(patterns); i++)
        if (glob_match(patterns[i], name, 0))
            return 1;
    return file_exists(formatted("/dev/%s", name));
}

/* BusyBox's init ignores run levels, so they say nothing if that is the root's init. */
static void refuse_if_foreign(const struct inittab_entry *entry, const char *levels)
{
    static const char *const procds[] = {"askconsole", "askconsolelate", "respawnlate", NULL};
    static const char *const system_vs[] = {"initdefault", "boot",         "bootwait",  "off",
                                            "ondemand",    "kbrequest",    "powerfail", "powerwait",
                                            "powerokwait", "powerfailnow", NULL};
    const char *foreign_action = formatted("'%s' is no action of BusyBox's init", entry->action);

    if (init_is_busybox)
        return;
    if (is_one_of(entry->action, procds))
        refuse(entry->line, "OpenWrt's procd", foreign_action);
    if (glob_match("*/rcS [SK] *", entry->command, 0) && !file_exists("/etc/init.d/rcS"))
        refuse(entry->line, "OpenWrt's procd",
               "that program does not exist, and procd only pretends to run it");
    if (is_one_of(entry->action, system_vs))
        refuse(entry->line, "System V init", foreign_action);
    if (*levels)
        refuse(entry->line, "System V init", "BusyBox's init has no run levels");
    if (!is_a_terminal(entry->terminal))
        refuse(entry->line, "System V init", formatted("'%s' is no terminal", entry->terminal));
}

static void leave_out(const struct source_line *line, const char *reason)
{
    bytes_add_text(&comments, source_report(line, "left out: %s", reason));
}

/* The line might have been the one that the boot depends on. */
static void lose(const struct source_line *line, const char *reason)
{
    leave_out(line, formatted("%s, so its command will not run", reason));
    if (!options.doubt)
        options.doubt = formatted("%s:%d is not carried over", line->file, line->number);
}

/* The later line takes the place of the earlier, whatever their actions. */
static void add_entry(struct inittab_entry *entry, const char *as_written)
{
    struct known *fresh = allocate(sizeof(*fresh));
    struct known *known;

    fresh->key = formatted("%s:%s", entry->terminal, as_written);
    known = find_or_add(&known_lines, fresh, compare_known);
    if (known->latest) {
        list_remove(&known->latest->node);
        leave_out(
            known->latest->line,
            formatted("line %d has the same terminal and command, and BusyBox keeps only that",
                      entry->line->number));
    }
    known->latest = entry;
    if (same(entry->terminal, "console"))
        entry->terminal = "";
    list_add_tail(entries, &entry->node);
}

static void take_entry(struct inittab_entry *entry, const char *levels)
{
    static const char *const actions[] = {"sysinit",  "wait",     "once",
                                          "respawn",  "askfirst", "ctrlaltdel",
                                          "shutdown", "restart",  NULL};
    const char *as_written = entry->command;

    refuse_if_foreign(entry, levels);
    entry->is_a_login = *entry->command == '-';
    if (entry->is_a_login)
        entry->command++;
    if (!is_one_of(entry->action, actions) || !source_words(entry->command).count) {
        leave_out(entry->line,
                  "BusyBox ignores it too, for want of a command or of a known action");
        return;
    }
    if (*entry->terminal && !is_name(entry->terminal, "/_-.")) {
        lose(entry->line, formatted("'%s' is no terminal's name", entry->terminal));
        return;
    }
    entry->program = last_path_part(source_words(entry->command).items[0]);
    add_entry(entry, as_written);
}

static void read_line(struct source_line *line)
{
    struct inittab_entry *entry = allocate(sizeof(*entry));
    char *rest = line->text;
    char *terminal = text_cut(&rest, ':');
    char *levels = text_cut(&rest, ':');
    char *action = text_cut(&rest, ':');

    if (!line->text) {
        lose(line, formatted("it is longer than %d bytes", LINE_BYTES_MAX / 2 - 1));
        return;
    }
    if (!rest) {
        leave_out(line, "it is not <terminal>::<action>:<command>, so BusyBox ignores it too");
        return;
    }
    entry->line = line;
    entry->terminal = text_trim(terminal);
    if (after_prefix(entry->terminal, "/dev/"))
        entry->terminal += strlen("/dev/");
    entry->action = text_trim(action);
    entry->command = text_trim(rest);
    take_entry(entry, text_trim(levels));
}

/* What BusyBox's init does without the file. */
static void take_defaults(void)
{
    static const char *const defaults[] = {"::sysinit:/etc/init.d/rcS", "::askfirst:-/bin/sh",
                                           "tty2::askfirst:-/bin/sh",   "tty3::askfirst:-/bin/sh",
                                           "tty4::askfirst:-/bin/sh",   "::ctrlaltdel:reboot",
                                           "::shutdown:umount -a -r",   "::shutdown:swapoff -a"};
    struct source_line *line;
    size_t i;

    fprintf(stderr,
            "initrc: there is no /etc/inittab, so this does what BusyBox does without one\n");
    for (i = file_exists("/etc/init.d/rcS") ? 0 : 1; i < COUNT_OF(defaults); i++) {
        line = allocate(sizeof(*line));
        line->file = "/etc/inittab";
        line->written = defaults[i];
        line->text = formatted("%s", defaults[i]);
        read_line(line);
    }
}

const char *entries_read(struct listnode *list)
{
    struct contents init;

    entries = list;
    list_init(entries);
    if (file_read("/sbin/init", &init, NULL) >= 0)
        init_is_busybox = memmem(init.text, init.length, "BusyBox v", strlen("BusyBox v")) != NULL;
    if (!source_for_each_line("/etc/inittab", COMMENTS_ANYWHERE, read_line))
        take_defaults();
    bytes_fill(&comments, 0, 1);
    return (const char *)comments.at;
}
