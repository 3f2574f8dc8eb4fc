/* Seeding the kernel's random pool from the hardware's generator, if there is one. */
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kmsg.h"

/* A generator may give only a few bytes at a time, so this may be called many times. */
int mix_hw_random(char **args)
{
    static size_t missing = HW_RANDOM_BYTES;
    char bytes[HW_RANDOM_BYTES];
    int count = -1;
    int fd;

    (void)args;
    if (release->leaves_hw_random_alone)
        return 0;
    fd = file_open("/dev/hw_random", O_RDONLY);
    if (fd >= 0)
        count = close_after(fd, (int)read(fd, bytes, missing));
    if (count < 0 && (errno == ENOENT || errno == ENODEV)) /* no driver, or no generator */
        return 0;
    if (count < 0 && errno != EAGAIN)
        return -1;
    if (count > 0) {
        fd = open_memory_device("/dev/urandom", URANDOM_MINOR, O_WRONLY | O_NONBLOCK);
        if (fd < 0 || close_after(fd, write_once(fd, bytes, (size_t)count)) < 0)
            return fail_while("/dev/urandom");
        missing -= (size_t)count;
    }
    if (!missing)
        return 0;
    return command_poll(HW_RANDOM_WAIT_MS);
}
