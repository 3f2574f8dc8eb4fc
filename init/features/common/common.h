/* What several features share. Each part below is one file of this directory. */
#ifndef FEATURES_COMMON_H
#define FEATURES_COMMON_H

#include "core/children.h"
#include "lib/sys/system.h"

/* helper.c: helper processes: children that do some of init's own work in the background. */

struct helper {
    struct child child;
    struct helper *next_spare;
    const char *job; /* for the log, as in "the firmware loader" */
    void (*ended)(struct helper *helper, int status);
};

/* As fork. Init keeps track of the child: it logs if that is killed, ends it before another init
 * takes over, and calls `ended` when it is gone. The struct must stay where it is until then. */
pid_t helper_fork(struct helper *helper, const char *job,
                  void (*ended)(struct helper *helper, int status));

/* The same, for a child that nobody waits for. */
pid_t helper_fork_and_forget(const char *job);

/* For a process other than PID 1 that has a poll loop: it tracks its helpers too. */
void helpers_track_in_daemon(void);

/* In a helper that may live long: closes init's file descriptors, except that one. A client of
 * init's would otherwise wait for its socket to close. */
void helper_close_inherited(int spared);

/* terminal.c: a way for a program's output to reach init. */

enum { TERMINAL_SLAVE, TERMINAL_MASTER };

/* A pseudo-terminal that passes every byte as it is, either way. Android's policies let no program
 * use a pipe of init's, but some the slave, and all the master. Both are closed on exec. */
int terminal_open(int ends[2]);

/* glob.c: shell patterns. */

/* As fnmatch(3), with FNM_PATHNAME if slashes_are_special. Never takes exponential time. */
int glob_match(const char *pattern, const char *text, int slashes_are_special);

/* tree.c: visiting every file below a directory. */

/* The last is the quicker where nobody mounts a file on a file, as in /sys. */
enum tree_reach { ANY_FILE_SYSTEM, ONE_FILE_SYSTEM, NO_MOUNTED_DIRECTORY };

/* What a visitor may return for a directory, in place of 0 or -1. */
enum { TREE_STAY_OUT = 1 };

/* Calls visit for the path itself and all below it, parents first, following no symbolic link. A
 * failure is logged with its path and the walk goes on. Returns -1 if there was one. */
int tree_for_each(const char *path, enum tree_reach reach,
                  int (*visit)(const char *path, mode_t type, void *context), void *context);

/* records.c: bytes at fixed places, as superblocks and headers have them. */

/* Exactly that many bytes, at that place. Fewer are an error. */
int read_at(int fd, off_t offset, void *bytes, size_t count);
int write_at(int fd, off_t offset, const void *bytes, size_t count);

/* A word of a disk's format, whatever the CPU's byte order and wherever it lies. */
uint32_t little_endian_at(const void *bytes);
void little_endian_put(void *bytes, uint32_t word);

/* proto.c: protocol buffers, whose bytes are a stranger's. */

struct span {
    const char *at;
    size_t length;
};

struct proto_field {
    uint32_t number;
    uint64_t value;   /* if it is a number */
    struct span text; /* if it is a text or a message; otherwise `at` is NULL */
};

/* Takes the first field off the bytes. Returns false if it is cut short, or of another type. */
int proto_take_field(struct span *bytes, struct proto_field *field);

struct buffer;
void proto_add_text(struct buffer *message, unsigned field, const char *text, size_t length);

/* SHA-1 and SHA-256 (FIPS 180-4), and checking an RSA signature (RFC 8017). They are written to be
 * read, not to be fast: init hashes a few kilobytes in a boot, and holds no secret. */

#define SHA1_BYTES 20
#define SHA256_BYTES 32
#define RSA_BYTES 256

void sha1(const void *message, size_t length, unsigned char *digest);
void sha256(const void *message, size_t length, unsigned char *digest);

struct rsa_key {
    uint32_t modulus[RSA_BYTES / 4]; /* the lowest word first */
    uint32_t exponent;
};

/* True if the signature, of RSA_BYTES, is the key's PKCS #1 v1.5 signature of that digest. The
 * digest's length says which hash it is. */
int rsa_signature_holds(const struct rsa_key *key, const unsigned char *signature,
                        const unsigned char *digest, size_t digest_length);

#endif
