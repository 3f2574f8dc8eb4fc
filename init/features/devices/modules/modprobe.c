/* The program that the kernel calls when it wants a module, as in "modprobe -q -- fs-vfat". */
#include "boot/cmdline.h"
#include "features/devices/modules/modules.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/print.h"
#include "lib/sys/string.h"

/* The kernel asks for many modules that do not exist, which is why it gives -q. */
int modprobe_main(char **argv)
{
    int is_quiet = 0;

    argv++;
    if (*argv && same(*argv, "-q")) {
        is_quiet = 1;
        argv++;
    }
    if (*argv && same(*argv, "--"))
        argv++;
    if (!*argv || argv[1] || **argv == '-')
        return usage();
    kmsg_tag = "modprobe";
    cmdline_read();
    if (modules_load_by_name(*argv) == 0)
        return 0;
    if (is_quiet)
        return EXIT_REFUSED;
    return complain(*argv);
}
