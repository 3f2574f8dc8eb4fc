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

/* Each command has a bit, so that an option can list the commands that take it. */
enum {
    PORT = 1,
    COMPARE = 2,
    CONVERT = 4,
    CHECK = 8,
    PLAN = 16,
    GRAPH = 32,
    BOOT = 64,
    TIMELINE = 128,
    PACK = 256,
    UNPACK = 512,
    TAILOR = 1024,
    PHONE = 2048,
    READS_ROOT = CHECK | PLAN | GRAPH | TAILOR
};

static const struct command {
    const char *name;
    int bit;
    int (*run)(void);
    const char *operands; /* and the options that it cannot do without */
    const char *summary;
    const char *notes;
    const char *example;
} commands[] = {
    {"port", PORT, port_main, "IMG -o FILE",
     "Puts retroinit into a boot image or a ramdisk, with what the vendor's init knew.", NULL,
     "boot.img -o boot-retroinit.img --prop ro.hardware=mako"},
    {"compare", COMPARE, compare_main, "IMG",
     "Boots an image's own init and retroinit on a simulated phone, and prints what differs.", NULL,
     "boot.img --all"},
    {"phone", PHONE, phone_main, "ROM|IMG [--system DIR]",
     "Boots a phone's system under QEMU with its own init and with retroinit, and compares them.",
     "ROM is a zip file or a directory with boot.img and system/. Android up to 4.0 reaches its home screen.\n"
     "Debian's kernel is downloaded to ~/.cache/retroinit. The virtual machine has no network.",
     "gingerbread.zip --screenshot pictures"},
    {"convert", CONVERT, convert_main, "DIR",
     "Writes init.rc, ueventd.rc and default.prop from a BusyBox root's inittab and mdev.conf.",
     "It names each line that it cannot carry over, and then checks the result.", "rootfs"},
    {"check", CHECK, check_main, "[--root DIR] [FILE...]",
     "Reports mistakes in rc, ueventd, fstab and property files, or in a whole ramdisk.",
     "With --android, it also warns of keywords that the release lacks.\n"
     "Exits with 0 without errors, 1 with errors, 2 for bad usage.",
     "--root ramdisk --android 4.4"},
    {"plan", PLAN, plan_main, "--root DIR",
     "Prints every action and command in the order that init would run them.", NULL,
     "--root ramdisk --why adbd"},
    {"graph", GRAPH, graph_main, "--root DIR",
     "Draws the stages, triggers, classes and services, for Graphviz.", NULL,
     "--root ramdisk | dot -Tsvg > boot.svg"},
    {"boot", BOOT, boot_main, "DIR|--example",
     "Boots a copy of a directory as a machine of its own, in namespaces. Ctrl-] powers it off.",
     "If DIR has no /init, --add-init is implied.", "rootfs --add-init --trace"},
    {"timeline", TIMELINE, timeline_main, "LOG",
     "Draws a boot that was logged with androidboot.trace=1, as SVG.",
     "LOG is what dmesg printed, a last_kmsg, or - for standard input.", "dmesg.txt -o boot.svg"},
    {"pack", PACK, pack_main, "DIR|--example -o FILE[.gz]",
     "Writes a reproducible initramfs, owned by root and with safe modes.", NULL,
     "rootfs --add-init -o initramfs.gz"},
    {"unpack", UNPACK, unpack_main, "IMG DIR",
     "Unpacks an image's ramdisk for editing; pack --like puts it back.",
     "DIR must be new or empty.", "boot.img ramdisk"},
    {"tailor", TAILOR, tailor_main, "[--root DIR | --from NAMES]",
     "Says which features and keywords a ramdisk needs, and builds an init with only those.", NULL,
     "--root rootfs --build rootfs/init"},
};

/* Every option. An option that means something else to another command has a second row. */
static const struct option {
    const char *name;
    const char *argument; /* what --help calls it; NULL for a switch */
    void *value;          /* an int, a string, an int or a struct strings, by the type */
    enum { SWITCH, TEXT, RELEASE, ASSIGNMENTS } type;
    int commands;
    const char *help;
} all_options[] = {
    {"--root", "DIR|IMG", &options.root, TEXT, READS_ROOT,
     "an unpacked ramdisk, with any partitions under it, or an image"},
    {"--example", NULL, &options.example, SWITCH, BOOT | PACK, "use the example system as DIR"},
    {"-o", "FILE", &options.output, TEXT, PORT, "the new image"},
    {"-o", "FILE", &options.output, TEXT, PACK, "the archive; compressed if its name ends in .gz"},
    {"-o", "FILE", &options.output, TEXT, TIMELINE, "the picture; standard output unless given"},
    {"-o", "FILE", &options.output, TEXT, TAILOR, "write the choices as a C header"},
    {"--android", "RELEASE", &options.release, RELEASE, READS_ROOT | PORT | COMPARE | BOOT,
     "the Android release, such as 4.4, whatever the files say"},
    {"--cmdline", "TEXT", &options.cmdline, TEXT, READS_ROOT | BOOT,
     "the kernel's command line, such as androidboot.hardware=mako"},
    {"--cmdline", "TEXT", &options.cmdline, TEXT, PORT | COMPARE | PHONE,
     "what the boot loader adds to the kernel's command line"},
    {"--prop", "NAME=VALUE", &options.properties, ASSIGNMENTS, READS_ROOT | PORT | COMPARE,
     "a property that is set from the start; may be repeated"},
    {"--proc", "DIR", &options.proc, TEXT, PORT | COMPARE,
     "the phone's own cpuinfo, mtd, emmc and partitions"},
    {"--then", "NAME=VALUE", &options.changes, ASSIGNMENTS, PLAN | GRAPH,
     "set a property after the boot, and show what follows"},
    {"--why", "SERVICE", &options.why, TEXT, PLAN,
     "show only what starts the service, or why nothing does"},
    {"--strict", NULL, &options.strict, SWITCH, CHECK, "count warnings as errors"},
    {"--init", "FILE", &options.init, TEXT, PORT | COMPARE | PHONE,
     "the init to use, in place of the one that would be chosen"},
    {"--init", "FILE", &options.init, TEXT, BOOT | PACK,
     "add this as /init, with links to its tools"},
    {"--add-init", NULL, &options.add_init, SWITCH, BOOT | PACK,
     "the same, with retroinit for the architecture of DIR"},
    {"--links", "DIR", &options.links, TEXT, BOOT | PACK,
     "where those links go; /sbin unless given"},
    {"--like", "IMG", &options.like, TEXT, PACK,
     "write that image again, with its modes and owners and DIR's files"},
    {"--append", "WORDS", &options.append, TEXT, PORT | PACK,
     "add these to a boot image's command line"},
    {"--kernel", "FILE", &options.kernel, TEXT, PORT | PACK, "put this kernel into a boot image"},
    {"--max-size", "BYTES", &options.max_size, TEXT, PORT | PACK, "refuse an image that is larger"},
    {"--no-run", NULL, &options.no_run, SWITCH, PORT,
     "do not run the image's own init to learn from it"},
    {"--force", NULL, &options.force, SWITCH, PORT, "write the image even if it cannot boot"},
    {"--force", NULL, &options.force, SWITCH, CONVERT, "replace those files if they exist"},
    {"--keep-mdev", NULL, &options.keep_mdev, SWITCH, CONVERT,
     "leave /dev to the kernel and to mdev, for the smallest init"},
    {"--all", NULL, &options.all, SWITCH, COMPARE | PHONE, "show every difference"},
    {"--system", "DIR", &options.system, TEXT, PHONE, "the files of /system"},
    {"--system", "DIR", &options.system, TEXT, PORT,
     "in place of IMG and -o: replace init in this system of Android 9 to 13"},
    {"--vendor", "DIR", &options.vendor, TEXT, PORT | PHONE,
     "the files of /vendor, if that is a partition"},
    {"--screenshot", "DIR", &options.screenshot, TEXT, PHONE,
     "write a PNG of each boot's screen there"},
    {"--window", NULL, &options.window, SWITCH, PHONE,
     "boot only retroinit, in a window, to use the ROM"},
    {"--encryption", "KIND", &options.encryption, TEXT, PHONE,
     "none (the default), file, or as the fstab says: fstab"},
    {"--blank", "DIRS", &options.blank, TEXT, PHONE,
     "leave the partitions of these directories blank"},
    {"--stand-in", "PATHS", &options.stand_in, TEXT, PHONE,
     "further programs to replace with stubs"},
    {"--again", NULL, &options.again, SWITCH, PHONE,
     "compare second boots, on the disk that the own init left"},
    {"--keep", "DIR", &options.keep, TEXT, PHONE,
     "keep the disks and the logs in this new directory"},
    {"--all", NULL, &options.all, SWITCH, TIMELINE,
     "go on past the first ten seconds in which nothing happens"},
    {"--reboot", NULL, &options.reboot, SWITCH, BOOT,
     "boot again after a reboot, instead of exiting"},
    {"--trace", NULL, &options.trace, SWITCH, BOOT, "log every step of the boot"},
    {"--stopped", NULL, &options.stopped, SWITCH, BOOT, "hold init for a debugger"},
    {"--from", "NAMES", &options.from, TEXT, TAILOR, "without --root, the features to start from"},
    {"--with", "NAMES", &options.with, TEXT, TAILOR, "features or keywords to add"},
    {"--without", "NAMES", &options.without, TEXT, TAILOR, "features or keywords to leave out"},
    {"--build", "FILE", &options.build, TEXT, TAILOR, "compile that init"},
    {"--arch", "ARCH", &options.arch, TEXT, TAILOR,
     "for armel, armhf, arm64 or i386, in place of this machine"},
};

#define for_each_option(option) \
    for ((option) = all_options; (option) < all_options + COUNT_OF(all_options); (option)++)

static void print_overview(FILE *stream)
{
    size_t i;

    fprintf(stream, "usage: initrc COMMAND [OPTION]...\n\n");
    for (i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-8s %s\n", commands[i].name, commands[i].summary);
    fprintf(stream, "\ninitrc COMMAND --help says more.\n");
}

static void print_help(const struct command *command)
{
    const struct option *option;

    printf("usage: initrc %s %s [OPTION]...\n\n", command->name, command->operands);
    printf("%s\n", command->summary);
    if (command->notes)
        printf("%s\n", command->notes);
    printf("\n");
    for_each_option (option) {
        const char *form = option->name;

        if (option->argument)
            form = formatted("%s %s", option->name, option->argument);
        if (option->commands & command->bit)
            printf("  %-18s %s\n", form, option->help);
    }
    printf("  %-18s %s\n", "--help", "print this text");
    printf("\nExample:\n  initrc %s %s\n", command->name, command->example);
}

/* `written` is the whole argument, which may be --name=value. */
static const struct option *find_option(const struct command *command, const char *written)
{
    const char *name = formatted("%.*s", (int)strcspn(written, "="), written);
    const struct option *option;
    struct suggestion suggestion;

    suggest_begin(&suggestion, name);
    for_each_option (option) {
        if (!(option->commands & command->bit))
            continue;
        if (same(option->name, written) || (option->argument && same(option->name, name)))
            return option;
        suggest_consider(&suggestion, option->name);
    }
    die(EXIT_BAD_USAGE, "%s has no option %s%s", command->name, written, suggest_end(&suggestion));
}

static int parse_release(const char *word)
{
    int number = release_parse(word);

    if (number <= RELEASE_OF_LINUX)
        die(EXIT_BAD_USAGE, "'%s' is not an Android release, such as 4.4", word);
    return number;
}

static void set_option(const struct option *option, const char *argument)
{
    if (option->type != SWITCH && !argument)
        die(EXIT_BAD_USAGE, "%s needs a value", option->name);
    switch (option->type) {
    case SWITCH:
        *(int *)option->value = 1;
        break;
    case TEXT:
        *(const char **)option->value = argument;
        break;
    case RELEASE:
        *(int *)option->value = parse_release(argument);
        break;
    case ASSIGNMENTS:
        if (!strchr(argument, '='))
            die(EXIT_BAD_USAGE, "'%s' is not NAME=VALUE", argument);
        strings_add(option->value, argument);
        break;
    }
}

/* Returns how many further arguments it took. */
static int parse_option(const struct command *command, char **argv)
{
    const char *equals = strchr(argv[0], '=');
    const struct option *option;

    if (same(argv[0], "--help") || same(argv[0], "-h")) {
        print_help(command);
        exit(0);
    }
    option = find_option(command, argv[0]);
    if (equals) {
        set_option(option, equals + 1);
        return 0;
    }
    set_option(option, argv[1]);
    return option->type != SWITCH;
}

static int run(const struct command *command, char **argv)
{
    int options_ended = 0;
    int status;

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
    if (command->bit & READS_ROOT) {
        if (!options.root && options.operands.count == 1 &&
            looks_like_an_image(options.operands.items[0]))
            options.root = options.operands.items[--options.operands.count];
        ramdisk_unpack_root();
    }
    if (command->run == check_main && options.root)
        own_init_judge();
    status = command->run();
    require(fflush(stdout) == 0 && !ferror(stdout), "cannot write");
    return status;
}

int main(int argc, char **argv)
{
    struct suggestion suggestion;
    size_t i;

    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_USAGE;
    }
    if (same(argv[1], "--help") || same(argv[1], "-h") || same(argv[1], "help")) {
        print_overview(stdout);
        return 0;
    }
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
