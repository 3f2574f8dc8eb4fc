/* unit [WORD...], from the project's directory. */
#include "boot/cmdline.h"
#include "core/init.h"
#include "core/loop.h"
#include "initrc/model/root.h"
#include "initrc/model/simulate.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "unit/unit.h"

static struct text log_text;
static msec_t now = 1000;

/* The linker dictates this name. */
msec_t __wrap_clock_now(void);

msec_t __wrap_clock_now(void)
{
    return now;
}

/* A test that runs away with the memory fails, as one does that takes too long. */
const char *__asan_default_options(void);
const char *__asan_default_options(void)
{
    return "hard_rss_limit_mb=1024";
}

void pass_time(int milliseconds)
{
    now += milliseconds;
    while (timer_timeout() == 0)
        timer_run_expired();
}

int log_collected = LOG_WARNING;

int collect_message(const struct log_message *message)
{
    const struct place *place = message->place;

    if (message->level > log_collected)
        return 0;
    if (place)
        text_printf(&log_text, "%s:%d: ", place->file, place->line);
    text_printf(&log_text, "%s\n", message->text);
    return 0;
}

const char *take_log(void)
{
    const char *text = log_text.bytes ? log_text.bytes : "";

    memset(&log_text, 0, sizeof(log_text));
    return text;
}

void put_file(const char *path, const char *text)
{
    root_set(scratch_directory());
    write_text(formatted("%s%s", scratch_directory(), path), text);
}

void power_on(const char *cmdline)
{
    cmdline_set(cmdline);
    init_create_properties();
}

int main(int argc, char **argv)
{
    (void)argc;
    add_text_tests();
    add_limit_tests();
    add_pattern_tests();
    add_property_tests();
    add_state_tests();
    add_device_tests();
    add_release_tests();
    add_reference_tests();
    add_storage_tests();
    add_later_tests();
    return run_tests(argv + 1, (int)sysconf(_SC_NPROCESSORS_ONLN));
}
