/* A file that holds a ramdisk: an Android boot image, a U-Boot image, or the bare ramdisk. */
#ifndef INITRC_IMAGE_IMAGE_H
#define INITRC_IMAGE_IMAGE_H

#include "initrc/image/compression.h"
#include "initrc/image/cpio.h"

#define IMAGE_BYTES_MAX (1024UL << 20)

/* MediaTek puts a header in front of the kernel and of the ramdisk. */
#define MEDIATEK_MAGIC "\x88\x16\x88\x58"
enum { MEDIATEK_BYTES = 512, MEDIATEK_SIZE_AT = 4 };

enum part_name { KERNEL, RAMDISK, SECOND_STAGE, FOURTH_PART, FIFTH_PART, PARTS_MAX };

struct image {
    struct bytes file;
    const char *kind; /* for a report */

    /* Only in a boot image */
    size_t page;
    int version, part_count;
    struct bytes parts[PARTS_MAX];
    const char *cmdline;
    int release; /* in tenths; 0 if it does not say */
    int has_unusual_id;
    int has_new_parts; /* the kernel or the command line has been changed */

    /* The ramdisk, from the outside in */
    struct bytes wrapper; /* MediaTek's header or U-Boot's, or empty */
    struct bytes packed, after_packed;
    const struct compression *compression; /* NULL for none */
    int ends_with_its_size;                /* unpacked, as LG's lz4 ramdisks do */
    struct bytes unpacked;
    struct listnode members;

    /* What follows the last part */
    size_t end;
    struct bytes marks; /* must go on following it */
    int is_signed, is_a_dump;
};

/* True if the file starts as an image does, even one that is not supported. */
int looks_like_an_image(const char *path);

/* Takes the file apart, down to its entries. Fails with one reason. */
int image_read(struct image *image, struct bytes file);
void image_load(struct image *image, const char *path); /* dies instead */

/* Puts it together again, around its entries as they are now. Fails if that does not fit the
 * partition. */
int image_write(const struct image *image, struct bytes *out);

/* Makes the changes that --append and --kernel ask for. Dies if they cannot be made. */
void image_change_as_asked(struct image *image);

/* faults.c. Why the kernel would not get as far as init's files, or NULL. The dry run's root must
 * be a copy of its ramdisk. */
const char *image_fault(const struct image *image);

/* The program that the kernel starts: /init, unless the command line names another. */
const char *image_first_program(const struct image *image);

/* The ELF machine that its /init is for, or 0. */
unsigned image_machine(const struct image *image);

/* Warns of what a change means to the boot loader. */
void image_warn(const struct image *image);

/* boot_header.c. The length of the first word of a kernel command line. Blanks between double
 * quotes belong to it. */
size_t cmdline_word_length(const char *text);

/* kernel.c and boot_header.c, for the above. */
void image_change_kernel(struct image *image, struct bytes kernel);
int boot_header_check_addresses(const struct image *image, struct bytes written);
int boot_header_read(struct image *image);
int boot_header_append(struct image *image, const char *words);
void boot_image_write(const struct image *image, struct bytes ramdisk, struct bytes *out);

#endif
