/* initrc phone: boots a phone's files on Debian's ARM kernel under QEMU. docs/phone.md
 * describes it.
 *
 * With a system it boots twice, under the image's own init and under retroinit as `initrc port`
 * puts it in. Without one it boots retroinit alone. All the work is done in one directory. */
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/output.h"
#include "initrc/model/root.h"
#include "initrc/phone/card.h"
#include "initrc/phone/machine.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "initrc/phone/stubs.h"
#include "initrc/port/old_init.h"
#include "lib/release/release.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#include <elf.h>
#include <limits.h>

#define LAST_WITH_HOME_SCREEN 40

enum { OWN, OURS, BOTH };

static struct machine machines[BOTH];
static struct observation seen[BOTH];

static const char *absolute(const char *path)
{
    char directory[PATH_MAX];

    if (!path || *path == '/')
        return path;
    require(getcwd(directory, sizeof(directory)) != NULL, "the current directory");
    return formatted("%s/%s", directory, path);
}

static void check_options(void)
{
    static const char *const encryptions[] = {"none", "file", "fstab", NULL};

    if (options.operands.count > 1 || (!options.operands.count && !options.system))
        die(EXIT_BAD_USAGE, "phone needs one ROM, boot image or ramdisk");
    if (options.operands.count && access(options.operands.items[0], F_OK) < 0)
        die(EXIT_BAD_USAGE, "'%s' does not exist", options.operands.items[0]);
    if (!options.encryption)
        options.encryption = "none";
    if (!is_one_of(options.encryption, encryptions))
        die(EXIT_BAD_USAGE, "--encryption must be none, file or fstab");
    if (options.keep && access(options.keep, F_OK) == 0)
        die(EXIT_BAD_USAGE, "%s exists already", options.keep);
    if (options.window && (options.again || options.screenshot))
        die(EXIT_BAD_USAGE, "--window does not go with --again or --screenshot");
    if (options.window && !*variable_or("DISPLAY", variable_or("WAYLAND_DISPLAY", "")))
        die(EXIT_BAD_USAGE, "--window needs a desktop, and DISPLAY is not set");
    options.init = absolute(options.init);
    options.screenshot = absolute(options.screenshot);
}

static void enter_work_directory(void)
{
    const char *work = options.keep;

    if (!work)
        work = cleanup_temporary_path(
            absolute(formatted("%s/initrc.", variable_or("TMPDIR", "/tmp"))));
    must(mkdir(work, options.keep ? 0755 : 0700), "cannot make %s", work);
    must(chdir(work), "%s", work);
    must(setenv("TMPDIR", absolute("."), 1), "no memory");
    must(setenv("PATH", formatted("%s:/usr/sbin:/sbin", variable_or("PATH", "/usr/bin:/bin")), 1),
         "no memory");
    umask(022);
}

/* /init may be a script that starts the real one. */
static void find_architecture(void)
{
    const struct listnode *root = rom.has_system_as_root ? &rom.files : &rom.ramdisk;
    const struct member *first = member_follow(root, rom.first_program);
    struct old_init old;

    rom.arch = "armhf";
    if (rom.goal == GOAL_SETTLE_ALONE)
        return;
    if (!first || !S_ISREG(first->mode))
        die(EXIT_PROBLEM, "the root file system has no %s", escaped(rom.first_program));
    old_init_find(root, first, &old);
    if (old.program.machine == EM_AARCH64)
        rom.arch = "arm64";
    else if (old.program.machine == EM_386 || old.program.machine == EM_X86_64)
        die(EXIT_PROBLEM,
            "this system is for x86, and phone boots only ARM systems. initrc compare and initrc port do take its image");
    else if (old.program.machine != EM_ARM)
        die(EXIT_PROBLEM, "no program of the ramdisk is for ARM, and phone boots only ARM systems");
}

static void choose_goal(void)
{
    int needs_system =
        options.blank || options.again || options.stand_in || !same(options.encryption, "none");
    int has_system = rom.has_system_as_root || strings_have(&rom.directories, "/system");

    if (!has_system && release->has_first_stage && root_is_a_recovery())
        rom.goal = GOAL_RECOVERY;
    else if (!has_system)
        rom.goal = GOAL_SETTLE_ALONE;
    else if (release_is_a_board())
        die(EXIT_PROBLEM,
            "the ramdisk is not Android's; --cmdline androidboot.release=X.Y says that it is");
    else if (release_number() <= LAST_WITH_HOME_SCREEN)
        rom.goal = GOAL_HOME_SCREEN;
    else
        rom.goal = GOAL_CLASS_MAIN;
    rom.has_32_bit_binder = rom.goal == GOAL_HOME_SCREEN;
    if (rom.goal == GOAL_SETTLE_ALONE && (needs_system || options.vendor))
        die(EXIT_BAD_USAGE, "those options need a system's files, which --system DIR names");
    if (rom.goal != GOAL_HOME_SCREEN && (options.window || options.screenshot))
        die(EXIT_BAD_USAGE,
            "only a system of Android 4.0 or earlier has a screen here, so --window and --screenshot cannot be used");
}

static void prepare(void)
{
    const char *controller;

    rom_load();
    enter_work_directory();
    rom_stage();
    rom_survey();
    if (list_empty(&rom.inventory.commands))
        die(EXIT_PROBLEM, "there is no init.rc, or none that does anything");
    choose_goal();
    find_architecture();
    if (rom.has_system_as_root && !release->has_stock_first_stage)
        list_init(&rom.ramdisk); /* such a phone's kernel uses its ramdisk only for recovery */
    else if (!member_find(&rom.ramdisk, rom.first_program + 1) && rom.has_system_as_root)
        die(EXIT_PROBLEM,
            "Android 10 and later need their first stage: name the boot image too. A phone without a ramdisk is not supported");
    if (options.screenshot && mkdir(options.screenshot, 0777) < 0 && errno != EEXIST)
        must(-1, "cannot make %s", options.screenshot);
    if (rom.inventory.hardware_guess && rom.goal != GOAL_SETTLE_ALONE)
        rom_set_argument("androidboot.hardware", rom.inventory.hardware_guess);
    controller = rom_adapt();
    tools_fetch();
    machine_prepare(controller);
}

/* The kernel unpacks one archive after the other. */
static void write_with_tools(const char *name, struct bytes ramdisk)
{
    struct bytes whole = {NULL, 0, 0};
    struct listnode tools;

    list_init(&tools);
    tools_add(&tools);
    bytes_add(&whole, ramdisk.at, ramdisk.length);
    cpio_write(&tools, &whole);
    work_write(name, whole);
    bytes_free(&whole);
}

static void write_own_files(void)
{
    struct bytes ramdisk = {NULL, 0, 0};

    cpio_write(&rom.ramdisk, &ramdisk);
    work_write("ramdisk.cpio", ramdisk);
    write_with_tools("own.cpio", ramdisk);
    card_write("card.img");
}

static void run_port(const char *first, const char *second, const char *third)
{
    char self[PATH_MAX] = "";
    struct strings command = {NULL, 0};
    const char *printed;

    must(readlink("/proc/self/exe", self, sizeof(self) - 1), "/proc/self/exe");
    strings_add(&command, self);
    strings_add(&command, "port");
    strings_add(&command, "--force");
    strings_add(&command, formatted("--cmdline=%s", rom.cmdline));
    if (options.init)
        strings_add(&command, formatted("--init=%s", options.init));
    strings_add(&command, first);
    strings_add(&command, second);
    if (third)
        strings_add(&command, third);
    printed = run_words(&command, "");
    work_write("port.txt", bytes_of_text(printed));
    if (pattern_find("^Verdict: +(.*)", printed))
        printf("initrc port: %s\n", groups[1]);
}

/* Puts retroinit on a copy of that disk, which it returns. */
static const char *with_ported_system(const char *disk)
{
    run_program("", "cp", "--sparse=always", disk, "ported.img", END);
    card_update_file("ported.img", rom_find("/init"));
    return "ported.img";
}

/* Returns the disk that retroinit is to boot from. */
static const char *port(void)
{
    if (!rom.has_system_as_root) {
        run_port("ramdisk.cpio", "-o", "ported.cpio");
        write_with_tools("retroinit.cpio", bytes_load("ported.cpio", IMAGE_BYTES_MAX));
        return "card.img";
    }
    run_port("--system", STAGED_ROOT, NULL);
    write_with_tools("retroinit.cpio", bytes_load("ramdisk.cpio", IMAGE_BYTES_MAX));
    return with_ported_system("card.img");
}

static void start(int which, const char *suffix, const char *disk)
{
    const char *init = which == OWN ? "own" : "retroinit";

    machines[which].name = formatted("%s%s", init, suffix);
    machines[which].ramdisk = formatted("%s.cpio", init);
    machines[which].disk = disk;
    machines[which].shows_kernel_log = 0;
    machine_start(&machines[which]);
}

/* The console slows a boot down, so it is heard only when there is no other way to learn why. */
static void observe(int which)
{
    struct machine *machine = &machines[which];

    observation_read(&seen[which], machine);
    if (seen[which].is_whole || machine->has_timed_out)
        return;
    machine->shows_kernel_log = 1;
    machine_start(machine);
    machines_await(machine, 1);
    observation_read(&seen[which], machine);
}

/* Returns true if the last trial was of the final files, and so serves as the own init's boot. */
static int replace_what_cannot_run(void)
{
    enum trial_outcome outcome;

    do {
        write_own_files();
        fprintf(stderr, "A trial under the image's own init, to see which programs can run here\n");
        start(OWN, "", "card.img");
        machines_await(&machines[OWN], 1);
        observe(OWN);
        outcome = stubs_add_after(&seen[OWN]);
    } while (outcome == TRIAL_MUST_BE_REPEATED);
    return outcome == TRIAL_CHANGED_NOTHING;
}

static void print_changes(void)
{
    size_t i;

    stubs_list();
    printf("Android %s on %s. For both inits:\n", release_name(), rom.arch);
    for (i = 0; i < rom.changes.count; i++)
        printf("    %s\n", escaped(rom.changes.items[i]));
    require(fflush(stdout) == 0, "cannot write");
}

static void save_screenshot(int which, const char *name)
{
    const char *taken = formatted("%s.png", machines[which].name);
    const char *path = formatted("%s/%s", options.screenshot, name);

    output_save(path, bytes_load(taken, IMAGE_BYTES_MAX));
    printf("Wrote %s\n", path);
}

static int compare_boots(int has_booted_own)
{
    int has_reached_goal;

    fprintf(stderr, "Booting under both inits\n");
    if (!has_booted_own)
        start(OWN, "", "card.img");
    start(OURS, "", port());
    machines_await(machines, BOTH);
    if (options.again) {
        fprintf(stderr, "And again, on the disk that the image's own init has left\n");
        start(OWN, "-again", "own.img");
        start(OURS, "-again", rom.has_system_as_root ? with_ported_system("own.img") : "own.img");
        machines_await(machines, BOTH);
    }
    if (has_booted_own && !options.again)
        observation_read(&seen[OWN], &machines[OWN]);
    else
        observe(OWN);
    observe(OURS);
    has_reached_goal = report_boots(&seen[OWN], &seen[OURS]);
    if (options.screenshot) {
        save_screenshot(OWN, "own-init.png");
        save_screenshot(OURS, "retroinit.png");
    }
    return has_reached_goal;
}

static int has_reported(const struct machine *machine)
{
    char *report = work_read(formatted("%s.report", machine->name));
    int has_end = strstr(report, "\n@@ end\n") != NULL;

    free(report);
    return has_end;
}

/* Returns false only if the screen is known not to have come. */
static int show_in_window(void)
{
    const msec_t began = clock_now();
    struct machine *machine = &machines[OURS];
    int is_up = 1;

    port();
    printf(
        "The mouse is the finger. Esc is Back, F1 is Menu, and Home is Home. Close the window to stop.\n");
    start(OURS, "", "card.img");
    while (machine_is_running(machine) && !has_reported(machine))
        machine_show_progress(machine, began);
    machine_show_progress(NULL, began);
    if (has_reported(machine)) {
        observation_read(&seen[OURS], machine);
        is_up = screen_judge(NULL, &seen[OURS]);
        require(fflush(stdout) == 0, "cannot write");
    }
    while (machine_is_running(machine))
        continue;
    return is_up;
}

static int boot_system(void)
{
    int has_booted_own = 0;

    stubs_add_known();
    if (rom.goal == GOAL_HOME_SCREEN)
        rom_set_hardware_aside();
    else if (rom.goal == GOAL_CLASS_MAIN)
        has_booted_own = replace_what_cannot_run();
    if (!has_booted_own)
        write_own_files();
    print_changes();
    if (options.window)
        return show_in_window();
    return compare_boots(has_booted_own);
}

int phone_main(void)
{
    int has_succeeded;

    check_options();
    prepare();
    if (rom.goal == GOAL_SETTLE_ALONE)
        has_succeeded = boot_alone();
    else
        has_succeeded = boot_system();
    return has_succeeded ? 0 : EXIT_PROBLEM;
}
