/* Running QEMU. When the guest powers off or reboots, QEMU only stops, and says so on its monitor.
 * So the screen can still be photographed, as it can after a timeout. */
#include "initrc/phone/machine.h"
#include "initrc/common/host.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#include <poll.h>
#include <sys/ioctl.h>

#define DEVICE_TREE "machine.dtb"
#define LOOK_MS 200
#define USUAL_COLUMNS 80

/* Linux puts the memory of QEMU's display at this address. */
#define FRAME_BUFFER_NODE \
    "/ { framebuffer@10000000 { compatible = \"simple-framebuffer\"; reg = <0 0x10000000 0 0x100000>;" \
    " width = <320>; height = <480>; stride = <640>; format = \"r5g6b5\"; }; };"

/* A phone's root is a ramfs, where a new directory keeps the label that the policy lets init mount
 * on. fbcon keeps the text console off the screen. */
#define SYSTEM_ARGUMENTS \
    "rdinit=/.phone/loader.sh rootfstype=ramfs security=selinux audit_backlog_limit=8192 " \
    "log_buf_len=8M printk.devkmsg=on norandmaps transparent_hugepage=never fbcon=map:9"

/* These mean nothing on this machine. */
#define PHONES_ARGUMENTS \
    "(^| )(console|mem|root|vmalloc|lpj|earlyprintk|earlycon|init|rdinit|loglevel|dm)=(\"[^\"]*\"|[^ ]*)|skip_initramfs"

static void add_words(struct strings *command, const char *text)
{
    char *rest = formatted("%s", text);
    const char *word;

    while ((word = strtok_r(rest, " ", &rest)))
        strings_add(command, word);
}

/* One processor, which the module for the thread pointer needs. */
static struct strings board_command(const char *board_options)
{
    struct strings command = {NULL, 0};

    if (same(rom.arch, "arm64"))
        add_words(&command, "qemu-system-aarch64 -cpu cortex-a57");
    else if (release->has_first_stage) /* its 32-bit programs may use ARMv8's instructions */
        add_words(&command, "qemu-system-arm -cpu max");
    else
        add_words(&command, "qemu-system-arm");
    add_words(&command, formatted("-M virt,highmem=off%s -accel tcg -m 1024 -nodefaults -nic none",
                                  board_options));
    return command;
}

/* The card is on the PCI bus, so that goes below a platform device of the wanted name. */
static const char *with_controller(const char *source, const char *controller)
{
    const char *start = strstr(source, "\n\tpcie@");
    const char *end = start ? strstr(start, "\n\t};") : NULL;

    if (!end)
        die(EXIT_PROBLEM, "QEMU's device tree has no PCI bus");
    return formatted(
        "%.*s\n%s { compatible = \"simple-bus\"; #address-cells = <2>; #size-cells = <2>; ranges; %.*s\n};%s",
        (int)(start - source), source, controller, (int)(end - start), start, end);
}

void machine_prepare(const char *controller)
{
    struct strings command = board_command(",dumpdtb=" DEVICE_TREE " -display none");
    const char *source;

    run_words(&command, "");
    source = run_program("", "dtc", "-qI", "dtb", "-O", "dts", DEVICE_TREE, END);
    if (controller)
        source = with_controller(source, controller);
    if (rom.goal == GOAL_HOME_SCREEN)
        source = formatted("%s" FRAME_BUFFER_NODE, source);
    source = formatted("%s%s", source, early_mounts_node());
    source =
        pattern_replace("kaslr-seed = .*", source, ""); /* so each boot takes the same course */
    run_program(source, "dtc", "-qI", "dts", "-O", "dtb", "-o", DEVICE_TREE, END);
}

static const char *kernel_cmdline(const struct machine *machine)
{
    const char *own = rom.goal == GOAL_SETTLE_ALONE ? "rdinit=/.phone/alone.sh" : SYSTEM_ARGUMENTS;

    return formatted("%s console=ttyAMA0 panic=-1 cryptomgr.notests loglevel=%d %s",
                     pattern_replace(PHONES_ARGUMENTS, rom.cmdline, ""),
                     machine->shows_kernel_log ? 7 : 1, own);
}

static void add_devices(struct strings *command, const char *name)
{
    add_words(command, formatted("-device sdhci-pci -device sd-card,drive=card "
                                 "-drive id=card,if=none,format=raw,cache=unsafe,file=%s.img",
                                 name));
    add_words(command,
              formatted("-serial file:%s.log -global virtio-mmio.force-legacy=false "
                        "-device virtio-serial-device -device virtserialport,chardev=report "
                        "-chardev file,id=report,path=%s.report",
                        name, name));
    if (rom.goal == GOAL_HOME_SCREEN)
        add_words(command, "-device bochs-display,romfile=");
    if (options.window)
        add_words(command, "-device virtio-keyboard-device -device virtio-tablet-device "
                           "-display gtk,show-cursor=on -name retroinit");
    else /* Time goes by instructions, so it does not depend on the host. */
        add_words(command, "-display none -icount shift=1,sleep=off -rtc clock=vm");
}

static void tell(const struct machine *machine, const char *request)
{
    send(machine->monitor, request, strlen(request), MSG_NOSIGNAL); /* QEMU may have exited */
}

static msec_t patience_ms(void)
{
    const char *usual = rom.goal == GOAL_SETTLE_ALONE ? "240" : "900";
    long seconds = strtol(variable_or("PHONE_SECONDS", usual), NULL, 10);

    if (seconds <= 0)
        die(EXIT_BAD_USAGE, "PHONE_SECONDS must be a number of seconds");
    return (msec_t)seconds * 1000;
}

const char *machine_why_cut_short(const struct machine *machine)
{
    if (!machine->has_timed_out)
        return "the machine went down";
    return formatted("the boot hung or was too slow: it was stopped at PHONE_SECONDS=%d",
                     (int)(patience_ms() / 1000));
}

void machine_start(struct machine *machine)
{
    struct strings command = board_command("");
    int ends[2];

    run_program("", "cp", "--sparse=always", machine->disk, formatted("%s.img", machine->name),
                END);
    work_write(formatted("%s.report", machine->name), bytes_of_text(""));
    add_devices(&command, machine->name);
    add_words(&command, formatted("-no-reboot -no-shutdown -qmp stdio -dtb " DEVICE_TREE
                                  " -initrd %s -kernel",
                                  machine->ramdisk));
    strings_add(&command, tools_cached(formatted("kernel/%s/vmlinuz", rom.arch)));
    strings_add(&command, "-append");
    strings_add(&command, kernel_cmdline(machine));

    must(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "cannot make a socket pair");
    machine->pid = start_words(&command, ends[1], ends[1], STDERR_FILENO);
    close(ends[1]);
    machine->monitor = ends[0];
    machine->deadline = clock_now() + patience_ms();
    machine->has_timed_out = 0;
    machine->heard.length = 0;
    tell(machine, "{\"execute\": \"qmp_capabilities\"}\n");
}

/* Returns false if QEMU has closed the monitor. */
static int listen_to(struct machine *machine)
{
    char block[PAGE_BYTES];
    ssize_t count = read(machine->monitor, block, sizeof(block));

    if (count > 0)
        bytes_add(&machine->heard, block, (size_t)count);
    return count > 0;
}

static void finish(struct machine *machine)
{
    int status;

    if (rom.goal == GOAL_HOME_SCREEN)
        tell(
            machine,
            formatted(
                "{\"execute\": \"screendump\", \"arguments\": {\"filename\": \"%s.png\", \"format\": \"png\"}}\n",
                machine->name));
    tell(machine, "{\"execute\": \"quit\"}\n");
    while (listen_to(machine))
        continue;
    close(machine->monitor);
    must(waitpid(machine->pid, &status, 0), "cannot wait");
    machine->pid = 0;
    if (status && options.window)
        die(EXIT_PROBLEM, "QEMU has failed. A window needs the package qemu-system-gui");
    if (status)
        die(EXIT_PROBLEM, "QEMU has failed");
}

int machine_is_running(struct machine *machine)
{
    struct pollfd monitor = {0, POLLIN, 0};

    if (!machine->pid)
        return 0;
    monitor.fd = machine->monitor;
    while (poll(&monitor, 1, LOOK_MS) > 0) {
        if (!listen_to(machine) || bytes_hold_text(machine->heard, "\"SHUTDOWN\"")) {
            finish(machine);
            return 0;
        }
    }
    machine->has_timed_out = !options.window && clock_now() > machine->deadline;
    if (machine->has_timed_out)
        finish(machine);
    return !machine->has_timed_out;
}

static const char *latest_progress(const struct machine *machine)
{
    char *report = work_read(formatted("%s.report", machine->name));
    const char *latest = "booting";
    const char *at;

    for (at = report; (at = strstr(at, "@@ progress ")); at++)
        latest = at + strlen("@@ progress ");
    latest = formatted("%.*s", (int)strcspn(latest, "\n"), latest);
    free(report);
    return latest;
}

void machine_show_progress(const struct machine *machine, msec_t began)
{
    struct winsize terminal;

    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) < 0)
        return;
    if (!terminal.ws_col)
        terminal.ws_col = USUAL_COLUMNS;
    if (!machine)
        fputs("\033[K", stderr);
    else
        fprintf(stderr, "\033[K%.*s\r", terminal.ws_col - 1,
                formatted("%d s, %s: %s", (int)((clock_now() - began) / 1000), machine->name,
                          escaped(latest_progress(machine))));
}

void machines_await(struct machine *machines, size_t count)
{
    const msec_t began = clock_now();
    const struct machine *running;
    size_t i;

    do {
        running = NULL;
        for (i = 0; i < count; i++)
            if (machine_is_running(&machines[i]))
                running = &machines[i];
        machine_show_progress(running, began);
    } while (running);
}
