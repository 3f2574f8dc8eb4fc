/* initrc's command line. */
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "initrc/image/image.h"
#include "initrc/image/output.h"
#include "initrc/image/ramdisk.h"
#include "initrc/tailor/own_init.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define RELEASE_HELP "  --android RELEASE  the release, such as 4.4, whatever the tree says\n"

#define MACHINE_HELP \
    "  --root DIR|IMG      an unpacked ramdisk, with any partitions under it, or an image\n" \
    "  --cmdline TEXT     the kernel's command line, such as androidboot.hardware=mako\n" \
    "  --prop NAME=VALUE  a property that is set from the start; may be repeated\n" RELEASE_HELP

#define CHANGE_HELP \
    "  --append WORDS     add these to a boot image's command line\n" \
    "  --kernel FILE      put this kernel into it\n" \
    "  --max-size BYTES   refuse an image that is larger\n"

#define PHONE_HELP \
    "  --cmdline TEXT     what the boot loader adds to the command line\n" \
    "  --prop NAME=VALUE  a property, such as ro.hardware=mako\n" \
    "  --proc DIR         the phone's own cpuinfo, mtd, emmc and partitions\n" \
    "  --init FILE        the init to use, in place of the one that would be chosen\n" RELEASE_HELP

static const struct command {
    const char *name;
    int (*run)(void);
    const char *accepted[16];
    const char *synopsis, *summary, *help;
} commands[] = {
    {"port",
     port_main,
     {"-o", "--init", "--android", "--cmdline", "--prop", "--proc", "--force", "--no-run",
      "--append", "--kernel", "--max-size"},
     "IMG -o FILE [OPTION]...",
     "Puts retroinit into a boot image or a ramdisk, with what the vendor's init knew.",
     "  -o FILE            the new image\n"
     "  --no-run           do not run the image's own init to learn from it\n"
     "  --force            write the image even if it cannot boot\n"},
    {"compare",
     compare_main,
     {"--init", "--android", "--cmdline", "--prop", "--proc", "--all"},
     "IMG [OPTION]...",
     "Boots an image's own init and retroinit on a simulated phone, and prints what differs.",
     "  --all              show every difference\n"},
    {"convert",
     convert_main,
     {"--force"},
     "DIR [--force]",
     "Writes init.rc, ueventd.rc and default.prop from a BusyBox root's inittab and mdev.conf.",
     "  --force            replace those files if they exist\n"
     "It names each line that it cannot carry over, and ends as check does.\n"},
    {"check",
     check_main,
     {"--root", "--cmdline", "--prop", "--android", "--strict"},
     "[--root DIR] [--android RELEASE] [--prop NAME=VALUE]... [--strict] [FILE...]",
     "Reports mistakes in rc, ueventd, fstab and property files, or in a whole ramdisk.",
     "                     With it, check also warns of words that the release lacks\n"
     "  --strict           count warnings as errors\n"
     "Exits with 0 without errors, 1 with errors, 2 for bad usage.\n"},
    {"plan",
     plan_main,
     {"--root", "--cmdline", "--prop", "--android", "--then", "--why"},
     "--root DIR [--android RELEASE] [--cmdline TEXT] [--prop NAME=VALUE]... [--then NAME=VALUE]... [--why SERVICE]",
     "Prints every action and command in the order that init would run them.",
     "  --then NAME=VALUE  set a property after the boot, and show what follows\n"
     "  --why SERVICE      show only what starts the service, or why nothing does\n"},
    {"graph",
     graph_main,
     {"--root", "--cmdline", "--prop", "--android", "--then"},
     "--root DIR [--android RELEASE] [--cmdline TEXT] [--prop NAME=VALUE]... [--then NAME=VALUE]...",
     "Draws the stages, triggers, classes and services, for Graphviz.",
     "  --then NAME=VALUE  set a property after the boot\n"
     "For a picture: initrc graph --root DIR | dot -Tsvg > boot.svg\n"},
    {"boot",
     boot_main,
     {"--cmdline", "--android", "--init", "--add-init", "--links", "--example", "--reboot",
      "--trace", "--stopped"},
     "DIR|--example [--android RELEASE] [--cmdline TEXT] [--init FILE|--add-init] [--links DIR] [--reboot] [--trace]",
     "Boots a copy of a directory as a machine of its own, in namespaces. Ctrl-] powers it off.",
     "  --example          boot the example system\n"
     "  --cmdline TEXT     the kernel's command line\n" RELEASE_HELP
     "  --init FILE        use this as /init\n"
     "  --add-init         use retroinit as /init; implied if DIR has none\n"
     "  --links DIR        where the links to init's tools go; /sbin unless given\n"
     "  --reboot           boot again after a reboot, instead of exiting\n"
     "  --trace            log every step of the boot\n"
     "  --stopped          hold init for a debugger\n"},
    {"timeline",
     timeline_main,
     {"-o", "--all"},
     "LOG [-o FILE] [--all]",
     "Draws a boot that was logged with androidboot.trace=1, as SVG.",
     "  LOG                 what dmesg printed, a last_kmsg, or - for standard input\n"
     "  -o FILE             the picture; standard output unless given\n"
     "  --all               go on past the first ten seconds in which nothing happens\n"},
    {"pack",
     pack_main,
     {"-o", "--init", "--add-init", "--links", "--example", "--like", "--append", "--kernel",
      "--max-size"},
     "DIR|--example -o FILE[.gz] [--like IMG] [--init FILE|--add-init] [--links DIR]",
     "Writes a reproducible initramfs, owned by root and with safe modes.",
     "  -o FILE            the archive; compressed if its name ends in .gz\n"
     "  --like IMG          write that image again, with its modes and owners and DIR's files\n"
     "  --example          pack the example system\n"
     "  --init FILE        add this as /init, with links to its tools\n"
     "  --add-init         the same with the retroinit built for this machine\n"
     "  --links DIR        where those links go; /sbin unless given\n"},
    {"unpack",
     unpack_main,
     {NULL},
     "IMG DIR",
     "Unpacks an image's ramdisk for editing; pack --like puts it back.",
     "DIR must be new or empty.\n"},
    {"tailor",
     tailor_main,
     {"--root", "--cmdline", "--prop", "--android", "--from", "--with", "--without", "-o",
      "--build", "--arch"},
     "[--root DIR | --from NAMES] [--with NAMES] [--without NAMES] [--build FILE [--arch ARCH]] [-o FILE]",
     "Says which features and keywords a ramdisk needs, and builds an init with only those.",
     "  --from NAMES       without --root, the features to start from\n"
     "  --with NAMES       features or keywords to add\n"
     "  --without NAMES    those to leave out\n"
     "  --build FILE       compile that init\n"
     "  --arch ARCH        for armel, armhf, arm64 or i386, in place of this machine\n"
     "  -o FILE            write a C header\n"},
};

/* An option has a text, or is a switch, or (with neither) is parsed by set_option. */
static const struct option {
    const char *name;
    const char **text;
    int *is_on;
} all_options[] = {
    {"--root", &options.root, NULL},         {"--cmdline", &options.cmdline, NULL},
    {"--why", &options.why, NULL},           {"--init", &options.init, NULL},
    {"--links", &options.links, NULL},       {"-o", &options.output, NULL},
    {"--from", &options.from, NULL},         {"--with", &options.with, NULL},
    {"--without", &options.without, NULL},   {"--like", &options.like, NULL},
    {"--proc", &options.proc, NULL},         {"--append", &options.append, NULL},
    {"--kernel", &options.kernel, NULL},     {"--max-size", &options.max_size, NULL},
    {"--no-run", NULL, &options.no_run},     {"--force", NULL, &options.force},
    {"--strict", NULL, &options.strict},     {"--example", NULL, &options.example},
    {"--add-init", NULL, &options.add_init}, {"--reboot", NULL, &options.reboot},
    {"--trace", NULL, &options.trace},       {"--stopped", NULL, &options.stopped},
    {"--all", NULL, &options.all},           {"--build", &options.build, NULL},
    {"--arch", &options.arch, NULL},         {NULL, NULL, NULL},
};

static int print_overview(FILE *stream)
{
    size_t i;

    fprintf(stream, "usage: initrc COMMAND [OPTION]...\n\n");
    for (i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-8s %s\n", commands[i].name, commands[i].summary);
    fprintf(stream, "\ninitrc COMMAND --help says more.\n");
    return stream == stdout ? 0 : EXIT_BAD_USAGE;
}

static int parse_release(const char *word)
{
    int number = release_parse(word);

    if (number <= RELEASE_OF_LINUX)
        die(EXIT_BAD_USAGE, "'%s' is not an Android release, such as 4.4", word);
    return number;
}

static void add_assignment(struct strings *list, const char *value)
{
    if (!strchr(value, '='))
        die(EXIT_BAD_USAGE, "'%s' is not NAME=VALUE", value);
    strings_add(list, value);
}

static const struct option *find_option(const char *name)
{
    const struct option *option = all_options;

    while (option->name && !same(option->name, name))
        option++;
    return option;
}

static void set_option(const char *name, const char *value)
{
    if (!value)
        die(EXIT_BAD_USAGE, "%s needs a value", name);
    if (find_option(name)->text)
        *find_option(name)->text = value;
    else if (same(name, "--android"))
        options.release = parse_release(value);
    else
        add_assignment(same(name, "--prop") ? &options.properties : &options.changes, value);
}

/* Returns how many further words it took. */
static int parse_option(const struct command *command, char **argv)
{

    const char *equals = strchr(argv[0], '=');
    const char *name = formatted("%.*s", (int)strcspn(argv[0], "="), argv[0]);
    int *is_on = find_option(name)->is_on;

    if (same(name, "--help") || same(name, "-h")) {
        printf("usage: initrc %s %s\n\n%s\n\n%s%s%s%s", command->name, command->synopsis,
               command->summary, is_one_of("--root", command->accepted) ? MACHINE_HELP : "",
               command->help, is_one_of("--append", command->accepted) ? CHANGE_HELP : "",
               is_one_of("--proc", command->accepted) ? PHONE_HELP : "");
        exit(0);
    }
    if (!is_one_of(name, command->accepted) || (is_on && equals))
        die(EXIT_BAD_USAGE, "%s has no option %s%s", command->name, argv[0],
            suggest_from_words(name, command->accepted));
    if (is_on)
        *is_on = 1;
    else
        set_option(name, equals ? equals + 1 : argv[1]);
    return !is_on && !equals;
}

static int run(const struct command *command, char **argv)
{
    int options_ended = 0, status;

    for (; *argv; argv++) {
        if (options_ended || **argv != '-' || !(*argv)[1])
            strings_add(&options.operands, *argv);
        else if (same(*argv, "--"))
            options_ended = 1;
        else
            argv += parse_option(command, argv);
    }
    output_check_options();
    /* boot writes no file, and handles signals itself. */
    if (command->run != boot_main)
        cleanup_supervise();
    if (is_one_of("--root", command->accepted)) {
        if (!options.root && options.operands.count == 1 &&
            looks_like_an_image(options.operands.items[0]))
            options.root = options.operands.items[--options.operands.count];
        ramdisk_unpack_root();
    }
    if (command->run == check_main && options.root)
        own_init_judge();
    status = command->run();
    must(fflush(stdout) != 0 || ferror(stdout) ? -1 : 0, "cannot write");
    return status;
}

int main(int argc, char **argv)
{
    struct suggestion suggestion;
    size_t i;

    if (argc < 2)
        return print_overview(stderr);
    if (same(argv[1], "--help") || same(argv[1], "-h") || same(argv[1], "help"))
        return print_overview(stdout);
    if (same(argv[1], "--version"))
        return puts("initrc, of retroinit " RETROINIT_VERSION) < 0;
    suggest_begin(&suggestion, argv[1]);
    for (i = 0; i < COUNT_OF(commands); i++) {
        if (same(commands[i].name, argv[1]))
            return run(&commands[i], argv + 2);
        suggest_consider(&suggestion, commands[i].name);
    }
    die(EXIT_BAD_USAGE, "unknown command '%s'%s", argv[1], suggest_end(&suggestion));
}
