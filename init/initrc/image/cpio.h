/* A ramdisk's entries, in their order: one or more cpio archives in the "newc" format. */
#ifndef INITRC_IMAGE_CPIO_H
#define INITRC_IMAGE_CPIO_H

#include "initrc/image/bytes.h"
#include "list.h"

struct member {
    struct listnode node;
    const char
        *name; /* from the root, as in "sbin/adbd". NULL for the trailer that ends an archive */
    mode_t mode;
    uint32_t uid, gid;
    dev_t device;
    struct bytes data;   /* a file's bytes, or a link's target */
    struct bytes stored; /* the whole entry as it was read. Empty if it is to be written anew */
    const char *file_id; /* equal for all the hard links to one file; otherwise NULL */
};

#define member_of(pointer) node_to_item(pointer, struct member, node)

/* Adds the entries of the archive that the bytes start with, which must last. Returns its length
 * with the zeros after it, or -1. */
long cpio_read(struct listnode *members, struct bytes in);
void cpio_write(const struct listnode *members, struct bytes *out);

/* The last entry of that name, which is the one that the kernel leaves; or NULL. */
struct member *member_find(const struct listnode *members, const char *name);

/* The same for a path, following links in its last part. */
struct member *member_follow(const struct listnode *members, const char *path);

/* The entry that a link in that one's place would name with this target, or NULL. */
struct member *member_beside(const struct listnode *members, const struct member *link,
                             const char *target);

/* Drops the parts "." and "". Returns NULL if the name leads out of the root. */
const char *member_plain_name(const char *written);

/* Appends an entry that is root's. The second also makes the directories above it. */
struct member *member_append(struct listnode *members, const char *name, mode_t mode,
                             struct bytes data);
struct member *member_add(struct listnode *members, const char *name, mode_t mode,
                          struct bytes data);

/* Gives it another mode and other data, or removes it. Its hard links keep what they had. */
void member_change(struct listnode *members, struct member *member, mode_t mode, struct bytes data);
void member_remove(struct listnode *members, struct member *member);

/* The data, up to any NUL, as a text. */
char *member_text(const struct member *member);

/* The same as init would read it: in UTF-8, without a byte-order mark, and with LF line ends. */
char *member_decoded_text(const struct member *member);

/* Opens init's own lexer on that text. */
struct lexer;
void member_open_lexer(const struct member *member, struct lexer *lexer);

#endif
