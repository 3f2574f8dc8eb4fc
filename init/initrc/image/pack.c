/* initrc pack. */
#include "initrc/host.h"
#include "initrc/image/ramdisk.h"
#include "text/glob.h"

static const char *unfinished;

static void remove_unfinished(void)
{
    if (unfinished)
        unlink(unfinished);
}

static void write_compressed(int file, const struct ramdisk *ramdisk)
{
    int ends[2], status;
    pid_t gzip;

    must(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
    gzip = (pid_t)must(fork(), "cannot fork");
    if (gzip == 0) {
        if (dup2(ends[0], STDIN_FILENO) >= 0 && dup2(file, STDOUT_FILENO) >= 0)
            execlp("gzip", "gzip", "-9", "--no-name", (char *)NULL);
        perror("initrc: gzip");
        _exit(EXIT_PROBLEM);
    }
    close(ends[0]);
    signal(SIGPIPE, SIG_IGN);
    archive_write(ends[1], ramdisk);
    close(ends[1]);
    must(waitpid(gzip, &status, 0), "cannot wait for gzip");
    if (status)
        die(EXIT_PROBLEM, "gzip failed");
}

int pack_main(void)
{
    struct ramdisk ramdisk;
    struct stat info;
    int file;

    ramdisk_describe(&ramdisk, 0);
    if (!options.output)
        die(EXIT_BAD_USAGE, "name the archive with -o FILE");
    if (!ramdisk.init && lstat(formatted("%s/init", ramdisk.directory), &info) < 0)
        fprintf(stderr, "initrc: %s has no init; --init or --add-init adds one\n",
                ramdisk.directory);
    ramdisk.is_for_a_device = 1;
    ramdisk.skip = options.output;
    file = (int)must(open(options.output, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644), "%s",
                     options.output);
    /* Half an archive would flash, and not boot. */
    if (lstat(options.output, &info) == 0 && S_ISREG(info.st_mode) &&
        atexit(remove_unfinished) == 0)
        unfinished = options.output;
    if (glob_match("*.gz", options.output, 0))
        write_compressed(file, &ramdisk);
    else
        archive_write(file, &ramdisk);
    must(close(file), "%s", options.output);
    unfinished = NULL;
    return 0;
}
