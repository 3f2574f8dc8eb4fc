/* Naming the likely cause of a failed or slow boot. */
#include "features/tools/hints.h"
#include "core/keyword.h"
#include "core/property.h"
#include "core/runner.h"
#include "core/service.h"
#include "features/common/common.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/sys/system.h"

/* Reading as much of a program as the kernel does before it looks for the interpreter. */

#define ELF_INTERPRETER 3 /* the type of that segment */
#define SCRIPT_LINE_BYTES 128

enum { CLASS_AT = 4, ORDER_AT = 5, CLASS_64 = 2, ORDER_BIG = 2 };

static uint32_t number_at(const unsigned char *header, const unsigned char *at, int count)
{
    uint32_t number = 0;
    int i;

    for (i = 0; i < count; i++)
        number = number << 8 | at[header[ORDER_AT] == ORDER_BIG ? i : count - 1 - i];
    return number;
}

/* Where things are in the headers depends on the size of an address. */
static int read_linker(int fd, const unsigned char *header, char *linker)
{
    unsigned char segment[16];
    int word = header[CLASS_AT] == CLASS_64 ? 8 : 4;
    const unsigned char *table = header + 24 + word;
    const unsigned char *counts = table + 2L * word + 6;
    uint32_t at = number_at(header, table, word);
    uint32_t count = number_at(header, counts + 2, 2);

    for (; count-- && read_at(fd, at, segment, sizeof(segment)) == 0;
         at += number_at(header, counts, 2))
        if (number_at(header, segment, 4) == ELF_INTERPRETER)
            return lseek(fd, number_at(header, segment + word, word), SEEK_SET) >= 0 &&
                   read(fd, linker, PATH_BYTES_MAX - 1) > 0;
    return 0;
}

int interpreter_of(const char *program, char *interpreter)
{
    char start[SCRIPT_LINE_BYTES] = "";
    const char *at = start + 2;
    int fd = file_open(program, O_RDONLY);

    memset(interpreter, 0, PATH_BYTES_MAX);
    if (fd < 0 || read(fd, start, sizeof(start) - 1) < 0 || !after_prefix(start, "#!"))
        return close_after(fd, after_prefix(start, "\177ELF") &&
                                   read_linker(fd, (unsigned char *)start, interpreter));
    while (*at == ' ' || *at == '\t')
        at++;
    while (!strchr(" \t\n", *at)) /* a CR is part of the name, to the kernel */
        *interpreter++ = *at++;
    return close_after(fd, 1);
}

int interpreter_check(const char *program)
{
    char interpreter[PATH_BYTES_MAX];
    int saved_errno = errno;

    if (interpreter_of(program, interpreter) && !file_exists(interpreter)) {
        if (strchr(interpreter, '\r'))
            return fail("the first line of %s ends in CRLF, so its interpreter is not found",
                        program);
        return fail("%s needs the interpreter or linker %s, which is missing", program,
                    interpreter);
    }
    errno = saved_errno;
    return 0;
}

/* Saying what is likely to be wrong, where the bare facts would mislead or stay hidden. */

/* execve says "No such file" also when the program is there and its interpreter is not. */
int hint_at_interpreter(const char *program)
{
    if (fail_cause() != ENOENT)
        return 0;
    return interpreter_check(program);
}

/* A shell on a console ends at each logout, and a restart_period says that it is meant to end. */
int hint_at_oneshot(struct service *service)
{
    if (service->hints.clean_exits == HINT_AFTER_EXITS || service->is_oneshot ||
        service->state != RUNNING || has_option(service->definition, K_console) ||
        has_option(service->definition, K_restart_period))
        return 0;
    if (service->last_status == 0 && clock_now() - service->started_at < RESTART_PERIOD_MS)
        service->hints.clean_exits++;
    else
        service->hints.clean_exits = 0;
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
    msec_t time = 0;
    char text[32];

    if (runner->began)
        time = clock_now() - runner->began;
    if (time > SLOW_COMMAND_MS && text_format(text, sizeof(text), "took %d ms", (int)time) >= 0)
        runner_log(runner, LOG_NOTICE, text);
    return 0;
}
