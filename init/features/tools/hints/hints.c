/* Saying what is likely to be wrong, where the bare facts would mislead or stay hidden. */
#include "core/keyword.h"
#include "core/property.h"
#include "core/runner.h"
#include "core/service.h"
#include "features/tools/hints/interpreter.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"

/* execve says "No such file" also when the program is there and its interpreter is not. */
int hint_at_interpreter(const char *program)
{
    return fail_cause() == ENOENT ? interpreter_check(program) : 0;
}

/* A shell on a console ends at each logout, and a restart_period says that it is meant to end. */
int hint_at_oneshot(struct service *service)
{
    if (service->hints.clean_exits == HINT_AFTER_EXITS || service->is_oneshot ||
        service->state != RUNNING || has_option(service->definition, K_console) ||
        has_option(service->definition, K_restart_period))
        return 0;
    service->hints.clean_exits =
        (unsigned char)(service->last_status == 0 &&
                                clock_now() - service->started_at < RESTART_PERIOD_MS
                            ? service->hints.clean_exits + 1
                            : 0);
    if (service->hints.clean_exits == HINT_AFTER_EXITS)
        log_at(
            LOG_WARNING, &service->definition->place,
            "service '%s' keeps exiting with 0. If that is all it does, it needs 'oneshot'. If it leaves a daemon behind, it needs 'pidfile'",
            service->name);
    return 0;
}

/* A board need not have the file, unless one of its own commands asks for it. */
int hint_at_system_partition(void)
{
    if (running && (release->has_build_prop || !running->action->builtin) &&
        !property_is("ro.bootmode", "charger") && !file_exists("/system/build.prop"))
        log_at(LOG_ERROR, &running->place, "there is no /system/build.prop: is /system mounted?");
    return 0;
}

/* The time includes any wait, since the queue stood still for that too. */
int hint_at_slow_command(const struct runner *runner)
{
    msec_t time = runner->began ? clock_now() - runner->began : 0;
    char text[32];

    if (time > SLOW_COMMAND_MS && text_format(text, sizeof(text), "took %d ms", (int)time) >= 0)
        runner_log(runner, LOG_NOTICE, text);
    return 0;
}
