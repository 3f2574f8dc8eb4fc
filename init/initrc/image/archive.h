/* A directory as an initramfs: cpio's "newc" format, in name order, with no owners and no times. */
#ifndef INITRC_IMAGE_ARCHIVE_H
#define INITRC_IMAGE_ARCHIVE_H

struct ramdisk {
    const char *directory;
    const char *init;    /* if not NULL, this is /init, and the links to it are added */
    const char *links;   /* their directory */
    const char *busybox; /* if not NULL, this is /bin/busybox */
    const char *skip;    /* a file to leave out: the archive itself */
    int is_for_a_device; /* then directories get safe modes too */
};

/* Both die on failure. */
void archive_write(int fd, const struct ramdisk *ramdisk);
void archive_extract(int fd, const char *directory);

#endif
