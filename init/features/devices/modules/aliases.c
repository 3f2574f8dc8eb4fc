/* Loading the driver for each device that the kernel announces, as modprobe would.
 *
 * A device names itself by an alias. modules.alias has a pattern for each alias that a module
 * serves. Loading may take long, so the
 * aliases are only collected here, and a child takes a batch of them at a time. */
#include "core/loop.h"
#include "features/common/common.h"
#include "features/devices/modules/modules.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/fields.h"

#include <sys/utsname.h>

static char batch[MODULES_BATCH_BYTES] SPARSE; /* aliases end to end */
static size_t batch_length;
static struct timer batch_timer;

static int is_for_modprobe; /* the batch has one entry, which may be a module's own name */
static int modules_loaded, modules_failed;

static void load(const char *directory, const char *module)
{
    if (module_load(directory, module) < 0)
        modules_failed++;
    else
        modules_loaded++;
}

static int load_if_wanted(char **fields, int count, void *directory)
{
    const char *alias;

    if (count != 3 || !same(fields[0], "alias"))
        return fail("expected alias <pattern> <module>");
    module_respell(fields[1]);
    for (alias = batch; alias < batch + batch_length; alias = next_word(alias)) {
        if (glob_match(fields[1], alias, 0)) {
            load(directory, module_respell(fields[2]));
            break;
        }
    }
    return 0;
}

/* Returns true if the directory has modules. */
static int search_directory(char *directory)
{
    char path[PATH_BYTES_MAX];
    struct contents aliases;

    if (is_for_modprobe && module_is_listed(directory, batch)) {
        load(directory, batch);
        return 1;
    }
    if (path_format(path, "%s/modules.alias", directory) < 0)
        return 0;
    if (!config_read_optional(path, &aliases))
        return 0;
    fields_for_each(path, aliases.text, load_if_wanted, directory);
    file_release(&aliases);
    return 1;
}

/* The directory for this kernel's release comes before the one that holds it. */
static int search_below(char *directory, const char *version)
{
    char by_version[PATH_BYTES_MAX];

    path_format(by_version, "%s/%s", directory, version);
    return search_directory(by_version) || search_directory(directory);
}

static int search_everywhere(void)
{
    static char plain[] = "/lib/modules";
    static char system[] = "/system/lib/modules";
    static char vendor[] = "/vendor/lib/modules";
    static char odm[] = "/odm/lib/modules";
    struct utsname kernel;
    int found;

    if (uname(&kernel) < 0) {
        log_failure("cannot tell the kernel's release");
        *kernel.release = '\0';
    }
    found = search_below(plain, kernel.release) || search_below(system, kernel.release);
    found += search_directory(vendor);
    found += search_directory(odm);
    return found;
}

int modules_load_by_name(const char *name)
{
    int length = text_format(batch, sizeof(batch), "%s", name);

    if (length < 0)
        return -1;
    module_respell(batch);
    batch_length = (size_t)length + 1;
    is_for_modprobe = 1;
    search_everywhere();
    if (modules_loaded)
        return 0;
    if (modules_failed)
        return fail("it is not loaded, and the kernel's log says why");
    return fail("no module has that name or alias");
}

/* During the boot, the partition that has them may be yet to come. */
static NEVER_RETURNS void load_batch(void)
{
    msec_t deadline = clock_now() + MODULES_WAIT_MS;
    int is_booting;

    do {
        is_booting = file_exists(BOOTING_PATH) && clock_now() < deadline;
        if (search_everywhere())
            _exit(0);
        sleep_ms(FIRMWARE_RETRY_MS);
    } while (is_booting);
    log_at(
        LOG_ERROR, NULL,
        "no module is loaded: there is no modules.alias in /lib/modules, /system, /vendor or /odm");
    _exit(0);
}

static void hand_batch_over(struct timer *timer)
{
    pid_t pid = helper_fork_and_forget("the module loader");

    (void)timer;
    if (pid == 0)
        load_batch();
    timer_stop(&batch_timer);
    if (pid < 0)
        timer_start(&batch_timer, SHORTAGE_RETRY_MS, hand_batch_over);
    else
        batch_length = 0;
}

/* Adds the device's alias to the batch, which goes to a child once it is full or no more come. */
int modules_note_device(const struct uevent *event)
{
    size_t size = strlen(event->module_alias) + 1;

    if (!rules_want_modules || size == 1 || !same(event->action, "add"))
        return 0;
    if (size > sizeof(batch) - batch_length)
        hand_batch_over(NULL);
    if (size > sizeof(batch) - batch_length) {
        log_failure("%s gets no driver", event->path);
        return 0;
    }
    memcpy(batch + batch_length, event->module_alias, size);
    module_respell(batch + batch_length);
    batch_length += size;
    if (event->module_alias[size - 2] == '\n') /* as a CPU's does */
        batch[--batch_length - 1] = '\0';
    timer_start(&batch_timer, MODULES_BATCH_MS, hand_batch_over);
    return 0;
}

/* A device that has no driver yet has no node either, so the short coldboot would miss it. */
int modules_want_devices(void)
{
    return rules_want_modules;
}
